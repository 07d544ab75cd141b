package dev.locust.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.bench.soak.Change.Kind;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The soak proves something only if its model can tell a wrong state from a right one. */
class LedgerTest {
    private final Ledger ledger = new Ledger();

    @BeforeEach
    void insertThreeRows() {
        ledger.send(new Change(Kind.INSERT, 0, 3));
        ledger.acknowledge(3);
    }

    private static NavigableMap<Long, Long> rows(long... versions) {
        NavigableMap<Long, Long> rows = new TreeMap<>();
        LongStream.of(versions).forEach(version -> rows.put((long) rows.size(), version));
        return rows;
    }

    @Test
    void aLostRowIsAFault() {
        assertThatThrownBy(() -> ledger.settle(rows(0, 0))).hasMessageContaining("id 2, is absent");
    }

    @Test
    void halfAStatementIsAFault() {
        ledger.send(new Change(Kind.UPDATE, 0, 2));
        assertThatThrownBy(() -> ledger.settle(rows(1, 0, 0))).hasMessageContaining("id 1, is at version 0");
    }

    @Test
    void anUnansweredStatementThatIsThereMustStay() {
        ledger.send(new Change(Kind.COPY, 3, 5));
        ledger.settle(rows(0, 0, 0, 0, 0));
        assertThat(ledger.ids()).hasSize(5);
        assertThatThrownBy(() -> ledger.settle(rows(0, 0, 0))).isInstanceOf(Fault.class);
    }

    @Test
    void anUnansweredStatementThatIsAbsentMustStayAway() {
        ledger.send(new Change(Kind.DELETE, 1, 3));
        ledger.settle(rows(0, 0, 0));
        assertThatThrownBy(() -> ledger.settle(rows(0))).isInstanceOf(Fault.class);
    }

    @Test
    void aWrongCountOfChangedRowsIsAFault() {
        ledger.send(new Change(Kind.DELETE, 0, 9));
        assertThatThrownBy(() -> ledger.acknowledge(2)).hasMessageContaining("changed 2 rows, not 3");
    }
}
