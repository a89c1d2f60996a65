package io.bpvol.spark.internal.kernels;

import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** What the structs that users store have in common: they begin with a version and a status. */
public final class StoredStructs {
  private static final int STATUS = 1;

  private StoredStructs() {}

  /** Whether a type begins with the known one's fields. */
  public static boolean fits(DataType type, StructType known) {
    return type instanceof StructType struct
        && struct.size() >= known.size()
        && new StructType(Arrays.copyOf(struct.fields(), known.size()))
            .catalogString()
            .equals(known.catalogString());
  }

  static boolean isOk(InternalRow stored, int version) {
    return !stored.isNullAt(0)
        && stored.getInt(0) == version
        && !stored.isNullAt(STATUS)
        && Kernels.OK.equals(stored.getUTF8String(STATUS));
  }

  /** Of one that cannot be used. */
  static String fault(InternalRow stored, String kind, String aggregate) {
    return stored.isNullAt(STATUS) || Kernels.OK.equals(stored.getUTF8String(STATUS))
        ? "it is not a %s that this bpvol's %s made".formatted(kind, aggregate)
        : stored.getUTF8String(STATUS).toString();
  }
}
