package io.bpvol.files.internal.session;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Carries bpvol's own objects between the driver and tasks, as bytes. Kryo cannot write records,
 * and Spark's threads that open results do not see a jar that was added to a running session.
 */
public final class TaskResults {
  private TaskResults() {}

  /** Returns serializable inputs of tasks as an RDD of so many partitions. */
  public static <T> JavaRDD<T> distribute(JavaSparkContext context, List<T> inputs, int tasks) {
    return context
        .parallelize(inputs.stream().map(TaskResults::pack).toList(), Math.max(1, tasks))
        .map(TaskResults::open);
  }

  public static <T> List<T> collect(JavaRDD<T> results) throws IOException {
    List<T> opened = new ArrayList<>();
    for (byte[] bytes : results.map(TaskResults::pack).collect()) {
      opened.add(open(bytes));
    }
    return opened;
  }

  private static byte[] pack(Object value) {
    return SerializationUtils.serialize((Serializable) value);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T open(byte[] bytes) throws IOException {
    try (var in = new ObjectsOfAnyJar(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("The executors have a different version of bpvol from the driver", e);
    }
  }

  /** A store's connector may be in a class loader below bpvol's. */
  private static final class ObjectsOfAnyJar extends ObjectInputStream {
    ObjectsOfAnyJar(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return super.resolveClass(type);
      } catch (ClassNotFoundException notBesideBpvol) {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      }
    }
  }
}
