package io.bpvol.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractMonthsTest {
  @ParameterizedTest
  @CsvSource({
    "CLM25, CL",
    "CLM5, CL",
    "CLM2025, CL",
    "SR3Z4, SR3",
    "C H5 Comdty, C",
    "0QH5, 0Q",
    "CL Jun25, CL",
    "CL-JUN-2025, CL",
    "SR3 Jun25, SR3",
    "NIFTY25JUN, NIFTY",
    "CL 2025-06, CL",
    "JUN25, ''",
    "June 2025, ''",
    "20-Jun-2025, ''",
    "202506, ''",
    "2025-06-20, ''",
    "M25, ''",
    "CL, CL",
    "SR3, SR3",
    "U1, U1",
    "N225, N225",
    "UK100, UK100",
    "EUR, EUR",
    "10Y, 10Y",
    "108105, 108105",
    "MAR, MAR"
  })
  void theRootIsTheNameWithoutItsDeliveryMonth(String name, String root) {
    assertThat(ContractMonths.root(name)).isEqualTo(root);
  }

  /** Plans store these names, so no row of this table may change. */
  @ParameterizedTest
  @CsvSource({
    "CLM25, CL",
    "CLM5, CL",
    "SR3Z4, SR3",
    "C H5 Comdty, C",
    "CH26, C",
    "CL Jun25, CL",
    "JUN25, ''",
    "202506, ''",
    "CLK25.NYM, CL",
    "CLK5^2, CL",
    "sc2505, sc",
    "CF611, CF",
    "NG1 Comdty, NG1 Comdty",
    "NQ1 Index, NQ1 Index",
    "ZN1, ZN1",
    "ZF2, ZF2",
    "N225, N225",
    "UK100, UK100",
    "SR3, SR3"
  })
  void aProductKeepsItsName(String name, String product) {
    assertThat(ContractMonths.product(name)).isEqualTo(product);
  }
}
