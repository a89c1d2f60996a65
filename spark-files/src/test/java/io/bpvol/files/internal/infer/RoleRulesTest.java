package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.listed.Contracts;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoleRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          premium,F,K,T / 1,2,2,1                            |         | price=premium fwd=F strike=K t=T
          settle,last,f,k,t / 1,1,2,2,1                      |         | price=settle fwd=f strike=k t=t
          bid,ask,last,f,k,t / 1,2,1,2,2,1                   |         | bid=bid ask=ask fwd=f strike=k t=t
          bid,ask,last,f,k,t / 0,0,1,2,2,1                   |         | price=last fwd=f strike=k t=t
          bid,ask,settle_px,f,k,t / 1,2,1,2,2,1              |         | bid=bid ask=ask fwd=f strike=k t=t
          mid,settle_px,f,k,t / 1,1,2,2,1                    |         | price=mid fwd=f strike=k t=t
          Premium,last,f,k,t / 5000,5,2,2,1                  |         | price=last fwd=f strike=k t=t
          price,f,k,dte / 1,2,2,30                           |         | price=price fwd=f strike=k t=dte
          price,f,k,dte,date,expiry / 1,2,2,3,2025-01-01,1Y  |         | price=price fwd=f strike=k expiry=expiry as-of=date
          price,k,t,x / 1,2,1,C / 1,2,1,P                    |         | price=price fwd=parity strike=k t=t option-type=x discount=parity
          price,k,t,x / 1,2,1,C / 1,2,1,P                    | rate=0  | price=price fwd=parity strike=k t=t option-type=x rate=0
          price,f,k,t,x / 1,2,2,1,Payer / 1,2,2,1,Rcvr / 1,2,2,1,Rcvr | | price=price fwd=f strike=k t=t option-type=x
          price,f,k,t,x / 1,2,2,1,Put / 1,2,2,1,Kauf / 1,2,2,1,Kauf | | price=price fwd=f strike=k t=t option-type=x
          price,f,k,t,x / 1,2,2,1,Floor / 1,2,2,1,Globex / 1,2,2,1,Globex | | price=price fwd=f strike=k t=t
          price,f,k,t,x / 1,2,2,1,P / 1,2,2,1,S / 1,2,2,1,S  |         | price=price fwd=f strike=k t=t
          price,f,k,t,x / 1,2,2,1,call / 1,2,2,1,chat / 1,2,2,1,mail | | price=price fwd=f strike=k t=t
          put_price,f,k,t / 1,2,2,1                          |         | price=put_price fwd=f strike=k t=t option-type=put
          price,Put,f,k,t / 1,7,2,2,1                        | option_type=put | price=price fwd=f strike=k t=t option-type='put'
          price,f,k,t,Region / 1,2,2,1,AMER                  |         | price=price fwd=f strike=k t=t
          price,f,k,t,how / 1,2,2,1,AMER                     |         | price=price fwd=f strike=k t=t exercise=how
          date,s,close,f / 2025-03-03,XY250515C00060000,1,2  |         | price=close fwd=f strike=s expiry=s as-of=date option-type=s
          date,product,month,type,k,settle / 2025-03-03,LO,JUN25,C,70,2 | | price=settle fwd=futures strike=k expiry=contract as-of=date option-type=type discount=parity exercise=contract product=product month=month
          date,root,expiry,type,k,settle,future / 2025-03-03,LO,202506,C,70,2,CLM25 | rate=0 | price=settle fwd=futures strike=k expiry=contract as-of=date option-type=type rate=0 exercise=contract product=root month=expiry
          date,ticker,settle,f / 2025-03-03,CLM5C 70 Comdty,2,71 | rate=0 | price=settle fwd=f strike=ticker expiry=contract as-of=date option-type=ticker rate=0 exercise=contract product=ticker
          date,symbol,expiry,k,price,f / 2025-03-03,LO,2025-05-15,70,2,71 | | price=price fwd=f strike=k expiry=expiry as-of=date
          date,symbol,expiry,k,price,f / 2025-03-03,LO,2025-05-15,70,2,71 | listed=true rate=0 | price=price fwd=f strike=k expiry=expiry as-of=date rate=0 exercise=contract product=symbol
          price,k,t,underlying_settle / 1,2,1,2              |         | price=price fwd=underlying_settle strike=k t=t
          price,k,t,x,fut_px / 1,2,1,C,2 / 1,3,1,P,2         |         | price=price fwd=fut_px strike=k t=t option-type=x
          price,k,t,x,fut_px / 1,2,1,C,2 / 1,2,1,P,2         |         | price=price fwd=parity strike=k t=t option-type=x discount=parity
          price,f,k,date,Last_Trade_Date / 1,2,2,2025-03-03,2025-05-15 | | price=price fwd=f strike=k expiry=Last_Trade_Date as-of=date
          #expiry,price,f,k,ts_recv,ts_event / 2025-05-15,1,2,2,1741000000000000000,1741000000000000000 | | price=price fwd=f strike=k expiry=#expiry as-of=ts_recv
          price,f,k,expiry,execution_timestamp / 1,2,2,1Y,2025-03-03T10:00:00Z | | price=price fwd=f strike=k expiry=expiry as-of=execution_timestamp
          SettlePrice,f,StrkPx,BizDt,MatDt / 1,2,2,2025-03-03,2025-05-15 | | price=SettlePrice fwd=f strike=StrkPx expiry=MatDt as-of=BizDt
          price,f,k,dte,time,MatDt / 1,2,2,3,2025-03-03,2025-05-15 |   | price=price fwd=f strike=k t=dte
          call_mid,k,put_mid / 3,60,1                        | t=1     | price=mid fwd=parity strike=k t=1 option-type=option_type discount=parity
          Last,K,Last.1,f / 3,60,1,9 / 2,61,2,9 / 1,62,3,9   | t=1 option_type=call | price=Last fwd=f strike=K t=1 option-type=call
          """)
  void bindsEachRole(String table, String options, String expected) {
    assertThat(
            infer(table, options).entrySet().stream()
                .map(role -> role.getKey() + "=" + role.getValue().value()))
        .containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          price,premium,f,k,t / 1,1,2,2,1 | {price=COLUMN}
          price,k,t / 1,2,1               | {fwd=COLUMN_OR_NUMBER}
          price,f / 1,2                   | {strike=COLUMN, t=COLUMN_OR_YEARS}
          price,f,k,expiry / 1,2,2,1Y     | {as-of=COLUMN_OR_DATE}
          price,f,k,expiry,time / 1,2,2,1Y,10:30 | {as-of=COLUMN_OR_DATE}
          price,f,k,expiry,time / 1,2,2,1Y,34200 | {as-of=COLUMN_OR_DATE}
          """)
  void asksOnceForAllThatIsOpen(String table, String suggestion) {
    assertThat(
            catchThrowableOfType(UserError.class, () -> infer(table, null))
                .diagnostic()
                .suggestion())
        .hasToString(suggestion);
  }

  @ParameterizedTest
  @CsvSource({"0, price", "1, bid"})
  void theMidNeedsAsksForAThirdOfTheTrades(int ask, String first) {
    String table = "bid,ask,last,f,k,t / 0,%d,1,2,2,1 / 0,0,1,2,2,1 / 0,0,1,2,2,1".formatted(ask);
    assertThat(infer(table, null).keySet()).first().hasToString(first);
  }

  private static Map<Setting, Decision> infer(String table, String options) {
    Options given = Samples.options(options);
    return RoleRules.infer(
        SideBySide.unpivot(Samples.of(table), given), given, Contracts.BY_THE_RULES, note -> {});
  }
}
