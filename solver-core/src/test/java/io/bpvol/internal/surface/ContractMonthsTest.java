package io.bpvol.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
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
    "CLK25.NYM, CL",
    "CLK5^2, CL",
    "sc2505, sc",
    "CF611, CF",
    "CLZ2011, CL",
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

  @ParameterizedTest
  @CsvSource({
    "CLK25.NYM, 2025-04-16, true",
    "CLK5^2, 2025-04-16, true",
    "sc2505, 2025-04-11, true",
    "CF611, 2016-10-13, true",
    "CH5, 2025-02-21, true",
    "ZNF0, 2029-12-21, true",
    "JUN25, 2024-12-02, true",
    "JUN25, 2024-11-29, false",
    "2025-06, 2025-07-31, true",
    "2025-06, 2025-08-01, false",
    "SR3Z7, 2025-12-12, false",
    "NG1 Comdty, 2025-04-25, false",
    "NQ1 Index, 2025-06-20, false",
    "DAX40, 2025-06-20, false",
    "ZN1, 2025-06-06, false",
    "ZF2, 2025-06-13, false",
    "CLM25, , true",
    "sc2505, , true",
    "NG1 Comdty, , false",
    "DAX40, , false"
  })
  void aMonthMustFitTheExpiry(String name, LocalDate expiry, boolean fits) {
    assertThat(ContractMonths.fits(name, expiry)).isEqualTo(fits);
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
