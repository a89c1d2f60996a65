package io.bpvol.files.internal.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bpvol.testing.OutsideFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonListsTest {
  private static final String UNLIKE = "{'a':[{'x':1},{'x':2}],'b':[{'y':3},{'y':4}]}";

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'-50':[{'e':1,'1Y':2}],'0':[{'e':1,'1Y':2,'2Y':3},{'e':2}]} |   | -50 0 0   |
          {'atm':[{'price':1}],'otm':[{'strike':1,'price':1}]}         |   | atm otm   |
          {'d':[{'strike':1},null,{'strike':2}]}                       |   | - -       |
          {'d':[{'strike':1}],'links':[{'url':1},{'url':2}]}           |   | -         | 'links' (2 rows)
          {'d':[{'x':1},{'x':2}],'status':[{'code':0}]}                |   | - -       | 'status' (1 row)
          {'schema':{'fields':[{'name':1},{'name':2}]},'data':[{'x':1}]} | | -         |
          {'a':[{'x':1},{'x':2}],'b':[{'y':3},{'y':4},{'y':5}]}        | a | - -       | 'b' (3 rows)
          {'a':[{'x':1},{'x':2}],'b':[{'y':3},{'y':4}]}                | * | a a b b   |
          """)
  void eachListIsReadUnderItsKeyOrNamedInANote(String json, String wanted, String keys, String left)
      throws IOException {
    assertThat(rows(parse(json), wanted))
        .map(row -> row.getOrDefault("list", "-"))
        .containsExactly(keys.split(" "));
    assertThat(notes.stream().filter(note -> note.contains("not read")))
        .hasSize(left == null ? 0 : 1)
        .allSatisfy(note -> assertThat(note).contains(left));
  }

  @Test
  void differentListsWithoutQuotesNeedAChoice() {
    assertThatThrownBy(() -> rows(parse(UNLIKE), null))
        .hasMessageContainingAll("'a' (2 rows), 'b' (2 rows)", "--sheet");
  }

  @Test
  void aPublishedCubeGivesAllElevenOffsets() throws IOException {
    var file = OutsideFiles.get("market/volcube_2024-03-15.json").toFile();
    List<Map<String, String>> rows = rows(new ObjectMapper().readTree(file), null);
    assertThat(rows).hasSize(188);
    assertThat(rows.stream().map(row -> row.get("list")).distinct()).hasSize(11).contains("-200");
  }

  private List<Map<String, String>> rows(JsonNode root, String wanted) {
    return new JsonLists("q.json", wanted, notes::add).rowsOf(JsonTables.in(root));
  }

  private static JsonNode parse(String json) throws IOException {
    return new ObjectMapper().readTree(json.replace('\'', '"'));
  }
}
