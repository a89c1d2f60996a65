package io.bpvol.cli.internal;

import io.bpvol.files.internal.surface.SurfaceGrid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a surface's rows and columns. */
final class GridFlags {
  @Option(
      names = "--maturities",
      paramLabel = "LIST",
      description =
          "Tenors such as 2W or 3M, or 'listed' for each quoted expiry. Default: "
              + SurfaceGrid.DEFAULT_MATURITIES
              + ".")
  private @Nullable String maturities;

  @Option(
      names = "--deltas",
      paramLabel = "LIST",
      description =
          "The deltas of the risk reversals and butterflies, in percent. Default: "
              + SurfaceGrid.DEFAULT_DELTAS
              + ".")
  private @Nullable String deltas;

  @Option(
      names = "--offsets",
      paramLabel = "LIST",
      description =
          "Add risk reversals and butterflies at fixed offsets, in basis points, such as 50,100.")
  private @Nullable String offsets;

  SurfaceGrid grid() {
    return SurfaceGrid.parse(maturities, deltas, offsets);
  }

  boolean hasMaturities() {
    return maturities != null;
  }
}
