package dev.locust.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private final MemoryBudget budget = new MemoryBudget(8000);

    @Test
    void onlySmallStatementsMayUseTheReserve() {
        try (MemoryAccount table = budget.openStored();
                MemoryAccount query = budget.forStatement().open()) {
            table.charge(7000);
            assertThatThrownBy(() -> table.charge(1)).hasMessageContaining("1,000 are kept for small queries");
            query.charge(500);
            assertThatThrownBy(() -> query.charge(1)).hasMessageStartingWith("memory limit of 8,000 bytes reached");
            assertThat(budget.usedBytes()).isEqualTo(7500);
        }
        assertThat(budget.usedBytes()).isZero();
    }

    @Test
    void growingNeedsRoomForBothArrays() {
        try (MemoryAccount account = budget.open()) {
            long[] array = account.grow(new long[0], 400);
            assertThatThrownBy(() -> account.grow(array, 500)).isInstanceOf(LocustException.class);
            assertThat(account.grow(array, 450)).hasSize(450);
            assertThat(budget.usedBytes()).isEqualTo(450 * Long.BYTES);
        }
    }

    @Test
    void closingAParentSettlesItsChildren() {
        MemoryBudget statement = budget.forStatement();
        MemoryAccount parent = statement.open();
        MemoryAccount scratch = parent.scratch();
        scratch.charge(300);
        scratch.charge(-200);
        assertThat(statement.statementBytes()).isEqualTo(300);
        parent.close();
        scratch.charge(1_000_000);
        scratch.close();
        assertThat(budget.usedBytes()).isZero();
    }

    @Test
    void theHeapIsALimitToo() {
        MemoryBudget unlimited = MemoryBudget.unlimited();
        assertThatThrownBy(() -> unlimited.open().charge(Runtime.getRuntime().maxMemory()))
                .hasMessageContaining("Java heap");
        assertThat(unlimited.usedBytes()).isZero();
    }
}
