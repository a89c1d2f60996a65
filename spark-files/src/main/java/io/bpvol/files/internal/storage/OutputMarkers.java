package io.bpvol.files.internal.storage;

/** The names of the files that tell the state of a folder which the command writes. */
public final class OutputMarkers {
  /** Present only while every part is in place. */
  public static final String SUCCESS = "_SUCCESS";

  /** Lists what bpvol wrote in the folder, a relative path on each line. */
  public static final String MANIFEST = "_BPVOL";

  /** A manifest of both the earlier and the new parts, while the new ones are being moved in. */
  public static final String PENDING = "_BPVOL_PENDING";

  private OutputMarkers() {}
}
