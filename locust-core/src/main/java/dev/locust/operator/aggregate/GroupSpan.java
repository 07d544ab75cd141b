package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import java.util.ArrayList;
import java.util.List;

/** The groups of one partial whose ids run from {@code from} up to {@code to}. */
record GroupSpan(Groups groups, int from, int to) {
    /** Something done to a batch of groups. */
    interface Visitor {
        void visit(int[] ids, int count);
    }

    static GroupSpan all(Groups groups) {
        return new GroupSpan(groups, 0, groups.idLimit());
    }

    int length() {
        return to - from;
    }

    void forEachBatch(Visitor visitor) {
        int[] ids = new int[Math.min(length(), Batch.SIZE)];
        for (int start = from; start < to; start += Batch.SIZE) {
            visitor.visit(ids, groups.list(start, Math.min(to, start + Batch.SIZE), ids));
        }
    }

    List<GroupSpan> split(int maxLength) {
        List<GroupSpan> parts = new ArrayList<>();
        for (int start = from; start < to; start += maxLength) {
            parts.add(new GroupSpan(groups, start, Math.min(to, start + maxLength)));
        }
        return parts;
    }
}
