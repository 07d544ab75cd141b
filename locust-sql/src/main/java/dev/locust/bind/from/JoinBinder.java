package dev.locust.bind.from;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Relation;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.time.AsOfJoin;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Binds one join of two sides that are already bound. */
public final class JoinBinder {
    private static final int MAX_TABLES = 200;
    private static final int MAX_COLUMNS = 100_000;

    private final Context context;
    private final Source left;
    private final Source right;
    private final Relation.Join join;

    JoinBinder(Context context, Source left, Source right, Relation.Join join) {
        this.context = context;
        this.left = left;
        this.right = right;
        this.join = join;
    }

    Source bind() {
        Scope both = beside(left.scope(), right.scope(), join.position());
        if (join.natural() || !join.using().isEmpty()) {
            return using(join.natural() ? commonNames() : join.using(), both);
        }
        if (join.asOf() != null) {
            AsOfJoin asOf = asOfJoin(both);
            asOf.on(Objects.requireNonNull(join.on()), ExpressionBinder.withoutAggregates(context, both, "ON")::bind);
            return new Source(asOf.plan(), both);
        }
        Expression condition = join.on() == null
                ? Expression.Constant.TRUE
                : ExpressionBinder.withoutAggregates(context, both, "ON").condition(join.on(), "ON");
        return new Source(on(condition), join.kind().pairsRows() ? both : left.scope());
    }

    private Plan on(Expression condition) {
        return Plan.Join.of(join.kind(), left.plan(), right.plan(), condition);
    }

    private AsOfJoin asOfJoin(Scope both) {
        AstExpression tolerance = Objects.requireNonNull(join.asOf()).tolerance();
        return new AsOfJoin(
                left.plan(),
                right.plan(),
                join.kind() == JoinKind.LEFT,
                tolerance == null
                        ? null
                        : ExpressionBinder.withoutAggregates(context, both, "TOLERANCE")
                                .bind(tolerance));
    }

    /** The scope of two sides, if they may be joined. */
    public static Scope beside(Scope left, Scope right, Position at) {
        List<String> taken = left.qualifiers().stream().map(Identifier::fold).toList();
        for (String table : right.qualifiers()) {
            if (taken.contains(Identifier.fold(table))) {
                throw new LocustException(
                                ErrorCode.DUPLICATE_ALIAS, "table \"" + table + "\" is named more than once in FROM")
                        .at(at)
                        .withHint("Give each its own alias with AS.");
            }
        }
        Scope both = left.beside(right);
        if (both.tableCount() > MAX_TABLES || both.width() > MAX_COLUMNS) {
            throw new LocustException(
                            ErrorCode.STATEMENT_TOO_COMPLEX,
                            "FROM may join at most 200 tables, with 100,000 columns in all")
                    .at(at);
        }
        return both;
    }

    /** The columns that a name in USING stands for: the left side's, then the right one's. */
    public static List<Operand> sides(Scope left, Scope right, Identifier name) {
        return List.of(
                new Operand(column(left, name), name.position()),
                new Operand(Expressions.shift(column(right, name), left.width()), name.position()));
    }

    private List<Identifier> commonNames() {
        Set<String> onRight =
                right.scope().visibleNames().stream().map(Identifier::fold).collect(Collectors.toSet());
        return left.scope().visibleNames().stream()
                .filter(name -> onRight.remove(Identifier.fold(name)))
                .map(name -> new Identifier(name, false, join.position()))
                .toList();
    }

    private Source using(List<Identifier> names, Scope both) {
        ColumnLists.checkDistinct(names);
        List<Expression> terms = new ArrayList<>();
        List<Scope.Column> merged = new ArrayList<>();
        Set<Integer> replaced = new HashSet<>();
        List<Expression> computed = new ArrayList<>();
        List<Field> addedFields = new ArrayList<>();
        for (Identifier name : names) {
            List<Operand> sides = sides(left.scope(), right.scope(), name);
            ColumnRef ofLeft = (ColumnRef) sides.getFirst().expression();
            ColumnRef ofRight = (ColumnRef) sides.getLast().expression();
            terms.add(Comparisons.compare(
                    ComparisonOperator.EQUAL,
                    sides.getFirst(),
                    sides.getLast(),
                    name.position(),
                    context.repetition()));
            replaced.addAll(List.of(ofLeft.index(), ofRight.index()));

            String spelling = both.nameOf(ofLeft.index());
            Expression value = mergedValue(Conversions.unify(sides, "USING"));
            int index = value instanceof ColumnRef column ? column.index() : both.width() + computed.size();
            if (index >= both.width()) {
                computed.add(value);
                addedFields.add(new Field(spelling, value.type()));
            }
            merged.add(new Scope.Column(spelling, index, Scope.State.VISIBLE));
        }
        Plan plan;
        if (join.asOf() == null) {
            plan = on(Expressions.allOf(terms));
        } else {
            AsOfJoin asOf = asOfJoin(both);
            asOf.using(terms.subList(0, terms.size() - 1), sides(left.scope(), right.scope(), names.getLast()));
            plan = asOf.plan();
        }
        if (!join.kind().pairsRows()) {
            return new Source(plan, left.scope());
        }
        if (!computed.isEmpty()) {
            plan = new Plan.Project(
                    plan,
                    Plans.concat(Expressions.columns(plan.fields()), computed),
                    Plans.concat(plan.fields(), addedFields));
        }
        return new Source(plan, both.merging(merged, replaced, addedFields));
    }

    private Expression mergedValue(List<Expression> sides) {
        return switch (join.kind()) {
            case FULL -> new Expression.Coalesce(sides);
            case RIGHT -> sides.getLast();
            default -> sides.getFirst();
        };
    }

    private static ColumnRef column(Scope side, Identifier written) {
        AstExpression.Name name = new AstExpression.Name(List.of(written), written.position());
        ColumnRef found;
        try {
            found = side.find(name);
        } catch (LocustException e) {
            throw e.withHint("Join with ON, which can name each column's table.");
        }
        if (found == null) {
            throw side.unknown(name);
        }
        return found;
    }
}
