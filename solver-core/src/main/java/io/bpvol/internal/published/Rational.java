package io.bpvol.internal.published;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;

/** A ratio of polynomials, by its name in {@code coefficients.properties}. */
final class Rational {
  private static final Properties COEFFICIENTS = load();

  private final double[] numerator;
  private final double[] denominator;
  private final Horner steps;

  Rational(String name) {
    this(name, Horner.PLAIN);
  }

  Rational(String name, Horner steps) {
    this.numerator = polynomial(name + ".numerator");
    this.denominator = polynomial(name + ".denominator");
    this.steps = steps;
  }

  double at(double x) {
    return steps.evaluate(numerator, x) / steps.evaluate(denominator, x);
  }

  private static double[] polynomial(String key) {
    String text = Objects.requireNonNull(COEFFICIENTS.getProperty(key), key);
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Properties load() {
    try (InputStream in = Rational.class.getResourceAsStream("coefficients.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the published coefficients", e);
    }
  }
}
