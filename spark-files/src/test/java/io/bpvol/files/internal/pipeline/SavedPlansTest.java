package io.bpvol.files.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedPlansTest {
  private static final String PLAN =
      """
      {
        "version": 2,
        "decisions": {
          "price": {"value": "bid", "origin": "name"},
          "fwd": {"value": "parity", "origin": "default"},
          "strike": {"value": "strike", "origin": "name"},
          "expiry": {"value": "expiry", "origin": "name"},
          "as-of": {"value": "date", "origin": "name"},
          "unit": {"value": "price", "origin": "user"}
        },
        "smile_keys": [{"column": "date", "kind": "day"}],
        "columns": [
          {"name": "date", "type": "DATE", "content": "dates"},
          {"name": "expiry", "type": "DATE", "content": "dates"},
          {"name": "bid", "type": "DOUBLE", "call": "call_bid", "put": "put_bid"},
          {"name": "strike", "type": "DOUBLE"},
          {"name": "option_type", "type": "STRING", "content": "side"}
        ],
        "products": [{"name": "", "vol": 25, "low_vol": 24}]
      }
      """;

  @Test
  void theUneditedPlanOpens() {
    assertThat(parse(PLAN).isSideBySide()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "version": 2      | "version": 3             | field version is '3', and this bpvol reads versions 1 to 2. Upgrade
          "version": 2,     | ``                       | field version is missing
          "version": 2,     | "version": 2,,           | is not valid JSON at line 2
          "low_vol":        | "tick": "1", "low_vol":  | field products[0].tick is not a number
          "smile_keys"      | "smile_key"              | field smile_key is unknown
          "strike": {       | "stryke": {              | field decisions.stryke is unknown
          "strike": {       | "notional": {            | field decisions.strike is missing
          "value": "strike" | "value": "k"             | no column 'k'
          "value": "price"  | "value": "bips"          | field decisions.unit.value is not valid
          "type": "DATE"    | "type": "DATE; DROP x"   | field columns[0].type is not a SQL type
          "name": "expiry"  | "name": "date"           | field columns[1].name is empty or appears twice
          "column": "date"  | "column": "day"          | field smile_keys[0].column is 'day'. Write one of
          "put": "put_bid"  | "optional": true         | field columns[2].put is missing
          "origin": "user"  | "origin": ["user"]       | origin is not a text
          """)
  void aBadPlanIsRejectedByItsFileAndField(String text, String edit, String message) {
    assertThat(PLAN).contains(text);
    assertThatExceptionOfType(UserError.class)
        .isThrownBy(() -> parse(PLAN.replace(text, edit)))
        .withMessageContainingAll("bad.json", message);
  }

  private static Plan parse(String json) {
    return SavedPlans.parse(json, "bad.json", new Options(Map.of()));
  }
}
