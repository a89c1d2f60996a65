package io.bpvol.files.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.settings.Setting;
import org.junit.jupiter.api.Test;

class PlanJsonTest {
  /** It has every word of version 1. They are the names of enums, which a rename would change. */
  private static final String VERSION_1 =
      """
      {
        "version": 1,
        "decisions": {
          "price": {"value": "p", "origin": "name", "evidence": "Why."},
          "fwd": {"value": "parity", "origin": "default"},
          "discount": {"value": "d", "origin": "prices"},
          "unit": {"value": "bp", "origin": "user"},
          "decimal": {"value": ",", "origin": "cells"}
        },
        "smile_keys": [
          {"column": "a", "kind": "value", "origin": "user"},
          {"column": "a", "kind": "timestamp", "origin": "name"},
          {"column": "a", "kind": "day", "origin": "name"},
          {"column": "a", "kind": "expiry", "origin": "name"},
          {"column": "a", "kind": "forward", "origin": "name"},
          {"column": "a", "kind": "symbol", "origin": "cells"}
        ],
        "columns": [
          {"name": "a", "type": "STRING", "content": "symbols", "folder": true, "optional": true},
          {"name": "p", "type": "DOUBLE", "content": "numbers", "call": "C", "put": "P", "decimal": "."},
          {"name": "c", "type": "STRING", "content": "text", "call_code": "1", "put_code": "0"},
          {"name": "d", "type": "DOUBLE", "content": "days"},
          {"name": "e", "type": "DATE", "content": "dates", "date_format": "month-first"},
          {"name": "g", "type": "STRING", "content": "file"},
          {"name": "h", "type": "DATE", "content": "title_date"},
          {"name": "f", "type": "STRING", "content": "side"}
        ],
        "projection": {
          "date": "x",
          "discount": "y",
          "as_of": null,
          "keys": {"ccy": "a", "name": ""},
          "reading": {"sheet": "2"}
        }
      }
      """;

  @Test
  void versionOneOpensWhole() {
    assertThat(PlanJson.write(PlanJson.read(VERSION_1, "plan.json", type -> true)))
        .isEqualTo(
            asVersionTwo(
                """
              "products": [],
              "expiries": [],
              "warnings": []
            """));
  }

  @Test
  void versionTwoOpensWhole() {
    String plan =
        asVersionTwo(
                """
                  "products": [
                    {"name": "CL", "tick": 0.01, "max_vol": 900.0, "discount": 0.99, "vol": 25.0, "low_vol": 22.5, "high_vol": 31.0},
                    {"name": "NG"}
                  ],
                  "expiries": [
                    "2025-05-06"
                  ],
                  "warnings": [
                    "wrong_type",
                    "wrong_discount",
                    "cash_prices",
                    "below_intrinsic",
                    "wrong_forward",
                    "wrong_unit",
                    "wrong_time",
                    "wrong_rate",
                    "expiry_time",
                    "stale_prices",
                    "ticks",
                    "mixed_smiles",
                    "curve",
                    "no_annuity",
                    "straddle_legs",
                    "unused_term",
                    "strike_offsets"
                  ]
                """)
            .replace("\"optional\": true", "\"optional\": true, \"trim\": true");
    assertThat(PlanJson.write(PlanJson.read(plan, "plan.json", type -> true))).isEqualTo(plan);
  }

  private static String asVersionTwo(String newFields) {
    return VERSION_1
        .replace("\"version\": 1", "\"version\": 2")
        .replaceFirst("\n}\n$", ",\n" + newFields + "}\n");
  }

  @Test
  void aBareValueIsTheUsers() {
    String edited = VERSION_1.replace("\"decisions\": {", "\"decisions\": {\"t\": 0.5,");
    assertThat(PlanJson.read(edited, "plan.json", type -> true).decisions())
        .containsEntry(Setting.T, Decision.given("0.5"));
  }
}
