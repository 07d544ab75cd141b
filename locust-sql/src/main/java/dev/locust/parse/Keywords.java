package dev.locust.parse;

import dev.locust.parse.grammar.LocustParser;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.misc.IntervalSet;

/** The grammar's keywords, read from the grammar itself. */
final class Keywords {
    /** Each keyword's token type, by its upper-case spelling. */
    static final Map<String, Integer> TYPES = types();

    private Keywords() {}

    static boolean isReserved(int tokenType) {
        return firstTokens(LocustParser.RULE_reserved).contains(tokenType);
    }

    /** The tokens that can start a rule. */
    static IntervalSet firstTokens(int rule) {
        ATN atn = LocustParser._ATN;
        return atn.nextTokens(atn.ruleToStartState[rule]);
    }

    private static Map<String, Integer> types() {
        Map<String, Integer> types = new TreeMap<>();
        for (int type = 1; type <= LocustParser.VOCABULARY.getMaxTokenType(); type++) {
            String name = LocustParser.VOCABULARY.getSymbolicName(type);
            if (("'" + name + "'").equals(LocustParser.VOCABULARY.getLiteralName(type))) {
                types.put(name, type);
            }
        }
        return Collections.unmodifiableMap(types);
    }
}
