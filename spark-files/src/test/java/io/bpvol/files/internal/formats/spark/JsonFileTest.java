package io.bpvol.files.internal.formats.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.storage.Found;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the cases, @ is a record and / is a line break. */
class JsonFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[@,/@]/ | true",
        "\ufeff[@] | true",
        "[@,@]/[@] | false",
        "\ufeff@/@/{broken{/@ | false"
      })
  void anArrayIsToldFromLines(String json, boolean isOneArray) throws IOException {
    assertThat(checked(json).isOneArray()).isEqualTo(isOneArray);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@/@@/@ | line 2, holds several JSON values",
        "@, @ | line 1, holds several JSON values",
        "[@][@] | line 1, holds several JSON values",
        "[@,/@]/[@] | holds 2 JSON values",
        "[@,/@, | not valid JSON",
        "[@,/null,@] | line 2, has 'null' among its records"
      })
  void whatSparkWouldReadInPartIsRejected(String json, String message) {
    assertThatThrownBy(() -> checked(json)).hasMessageContaining(message);
  }

  private JsonFile checked(String json) throws IOException {
    String text = json.replace("@", "{\"k\":{\"a\":\"}{\"}}").replace('/', '\n');
    Path file = Files.writeString(folder.resolve("q.json"), text);
    Engine unstarted = new Engine(() -> null, true, SparkOptions.STRICT);
    var found = (Found.DataFiles) Found.at(file.toString(), unstarted, note -> {});
    return JsonFile.checked(DataFile.of(found.files().get(0)));
  }
}
