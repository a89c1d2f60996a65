package io.bpvol.internal.published;

import io.bpvol.internal.inversion.Inversion;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The methods from the literature, by solver name. */
public final class PublishedMethods {
  public static final Map<String, Inversion> BY_NAME = all();

  private PublishedMethods() {}

  private static Map<String, Inversion> all() {
    Map<String, Inversion> methods = new LinkedHashMap<>();
    for (Horner steps : Horner.values()) {
      methods.put("lfk2026" + steps.suffix, Lfk2026.original(steps));
      methods.put("lfk2026c" + steps.suffix, Lfk2026.variantC(steps));
      methods.put("lfk2026d" + steps.suffix, Lfk2026.variantD(steps));
    }
    methods.put("lfk4", new Lfk4());
    methods.put("jaeckel", new Jaeckel());
    methods.put("choi", new Choi());
    return Collections.unmodifiableMap(methods);
  }
}
