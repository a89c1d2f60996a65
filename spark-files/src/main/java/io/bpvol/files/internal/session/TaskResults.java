package io.bpvol.files.internal.session;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;

/**
 * Brings bpvol's own objects from tasks to the driver. They travel as bytes, because Spark's
 * threads that open results do not see a jar that was added to a running session.
 */
public final class TaskResults {
  private TaskResults() {}

  public static <T> List<T> collect(JavaRDD<T> results) throws IOException {
    List<T> opened = new ArrayList<>();
    for (byte[] parcel :
        results.map(result -> SerializationUtils.serialize((Serializable) result)).collect()) {
      opened.add(open(parcel));
    }
    return opened;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T open(byte[] parcel) throws IOException {
    try (var in =
        new ClassLoaderObjectInputStream(
            TaskResults.class.getClassLoader(), new ByteArrayInputStream(parcel))) {
      return (T) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("The executors have another bpvol than the driver", e);
    }
  }
}
