package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.sample.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideBySideTest {
  /** The last is each unpivoted column, with the call's and the put's if they differ. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Put,Strike,Call / 1,60,11                   |                         | price:Call:Put Strike option_type
          [C_BID],[STRIKE],[P_BID] / 11,60,1          |                         | BID:[C_BID]:[P_BID] [STRIKE] option_type
          price,LastCall,k,LastPut / 69,11,60,1       |                         | price Last:LastCall:LastPut k option_type
          Last,K,Last.1 / 1,60,11 / 2,65,7 / 4,70,4   |                         | Last:Last.1:Last K option_type
          Last,K,Last.1 / 11,60,1 / 7,65,2 / 4,70,4   |                         | Last:Last:Last.1 K option_type
          Last,K,Last.1 / 11,60,1 / 7,65,2            |                         | Last K Last.1
          mid,cp,K,mid,cp / 1,P,60,11,C               |                         | mid:mid_2:mid cp:cp_2:cp K option_type
          Put,Strike,Call / 1,60,11                   | price=put               | Put Strike Call
          Last,K,Last / 11,60,1 / 7,65,2 / 4,70,4     | fwd=70 price=Last       | Last K Last_2
          Last,K,Last.1 / 11,60,1 / 7,65,2 / 4,70,4   | fwd=70 option_type=call | Last K Last.1
          Last,K,Last.1 / 11,60,1 / 7,65,2 / 4,70,4   | fwd=70 option_type=put  | Last:Last:Last.1 K option_type
          price,k,Pay Date,Market Cap / 1,60,2,3      |                         | price k Pay_Date Market_Cap
          call_px,put_px,price,cp / 1,2,3,C / 1,2,3,P |                         | call_px put_px price cp
          """)
  void pairsTheSides(String table, String options, String expected) {
    assertThat(SideBySide.unpivot(Samples.of(table), Samples.options(options)).columns())
        .extracting(
            column ->
                column.name().replace(' ', '_')
                    + (column.isSided() ? ":" + String.join(":", column.sides()) : ""))
        .containsExactly(expected.split(" "));
  }
}
