package io.bpvol.spark.internal.groups;

import java.io.Serializable;
import java.util.List;

/**
 * A function with the results that one operator gives of it.
 *
 * @param maxRows in one group
 */
public record GroupCall(GroupFunction function, List<String> wanted, int maxRows)
    implements Serializable {
  @Override
  public String toString() {
    return function.groupName() + wanted;
  }
}
