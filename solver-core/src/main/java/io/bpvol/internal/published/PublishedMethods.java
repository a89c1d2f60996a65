package io.bpvol.internal.published;

import io.bpvol.internal.published.rationals.CompensatedHorner;
import io.bpvol.internal.published.rationals.FusedHorner;
import io.bpvol.internal.published.rationals.Lfk2026Rationals;
import io.bpvol.internal.published.rationals.PlainHorner;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The methods from the literature, by solver name. */
public final class PublishedMethods {
  public static final Map<String, PublishedMethod> BY_NAME = all();

  private PublishedMethods() {}

  private static Map<String, PublishedMethod> all() {
    Map<String, PublishedMethod> methods = new LinkedHashMap<>();
    addLfk2026(methods, "", new PlainHorner());
    addLfk2026(methods, "_fma", new FusedHorner());
    addLfk2026(methods, "_compensated", new CompensatedHorner());
    methods.put("lfk4", new Lfk4());
    methods.put("jaeckel", new Jaeckel());
    methods.put("choi", new Choi());
    return Collections.unmodifiableMap(methods);
  }

  private static void addLfk2026(
      Map<String, PublishedMethod> methods, String suffix, Lfk2026Rationals rationals) {
    methods.put("lfk2026" + suffix, new Lfk2026(Lfk2026.Variant.ORIGINAL, rationals));
    methods.put("lfk2026c" + suffix, new Lfk2026(Lfk2026.Variant.C, rationals));
    methods.put("lfk2026d" + suffix, new Lfk2026(Lfk2026.Variant.D, rationals));
  }
}
