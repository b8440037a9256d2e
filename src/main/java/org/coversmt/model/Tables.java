package org.coversmt.model;

import java.util.HashMap;
import java.util.Map;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** What a solver has found for the symbols that its formulas apply. */
public final class Tables {
    /** By the serial of a constant. */
    private final FunctionTable constants;

    private final Map<Symbol, FunctionTable> functions = new HashMap<>();
    private final int[] serial = new int[1];

    public Tables(int expectedConstants) {
        constants = new FunctionTable(1, expectedConstants);
    }

    public void set(Symbol constant, int element) {
        serial[0] = constant.serial();
        constants.add(serial, element);
    }

    /** The table of a function, to which entries may be added. */
    public FunctionTable of(Symbol function) {
        FunctionTable table = functions.get(function);
        if (table == null) {
            table = new FunctionTable(function.arity(), 0);
            functions.put(function, table);
        }
        return table;
    }

    /** The value of a constant, which is element zero unless it has been set. */
    int value(Symbol constant) {
        serial[0] = constant.serial();
        return Math.max(0, constants.get(serial));
    }

    @Nullable
    FunctionTable find(Symbol function) {
        return functions.get(function);
    }
}
