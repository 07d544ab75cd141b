package dev.locust.compile.expression;

import dev.locust.batch.IntVector;
import dev.locust.batch.Vector;
import dev.locust.column.CodedColumn;
import dev.locust.column.Column;
import dev.locust.column.ConstantColumn;
import dev.locust.column.PlainColumn;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.ReadBlock;
import dev.locust.operator.scan.ReadVector;
import dev.locust.operator.scan.Unpack;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.Map;

/** Reads the source's columns, each at the point of the program that first needs it. */
final class ColumnReader {
    private final Program program;
    private final Layout layout;

    private final Map<Integer, IntVector> unpacked = new HashMap<>();

    ColumnReader(Program program, Layout layout) {
        this.program = program;
        this.layout = layout;
    }

    Operand read(int index) {
        return layout instanceof Layout.Stored stored
                ? readStored(index, stored.columns().get(index))
                : readPlain(index);
    }

    private Operand readStored(int index, Column column) {
        return switch (column) {
            case ConstantColumn constant -> new Fixed(column.type(), constant.value());
            case CodedColumn coded -> {
                program.memory().charge(coded.dictionaryBytes());
                yield new Coded(column.type(), column.range(), coded.dictionary(), () -> unpack(index, coded), coded);
            }
            case PlainColumn plain -> {
                Vector values = program.newVector(name(index), column.type());
                Operator read = new ReadBlock(program.cursor(), column, plain.newReader(), values);
                program.add(read, values, "%s [%s]", name(index), column);
                yield new Plain(column.type(), column.range(), values);
            }
        };
    }

    private IntVector unpack(int index, CodedColumn column) {
        return unpacked.computeIfAbsent(index, _ -> {
            IntVector codes = program.newCodes(name(index));
            program.add(new Unpack(program.cursor(), column, codes), codes, "%s [%s]", name(index), column);
            return codes;
        });
    }

    private Operand readPlain(int index) {
        Type type = layout.fields().get(index).type();
        Vector values = program.newVector(name(index), type);
        program.add(new ReadVector(program.cursor(), index, values), values, "%s", name(index));
        return new Plain(type, layout.range(index), values);
    }

    private String name(int index) {
        return layout.fields().get(index).name();
    }
}
