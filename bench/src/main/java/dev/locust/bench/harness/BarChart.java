package dev.locust.bench.harness;

import dev.locust.bench.harness.Comparison.Contestant;
import java.util.List;
import java.util.Locale;

/** A comparison as SVG. Times differ a hundredfold between queries, so each query's bars have a scale of their own. */
final class BarChart {
    private static final List<String> COLOURS = List.of("#2e7d32", "#b0b7bf", "#7d8b99", "#4f5b66");
    private static final int WIDTH = 720;
    private static final int TOP = 56;
    private static final int LEFT = 84;
    private static final int LONGEST_BAR = 460;
    private static final int BAR_PITCH = 16;
    private static final int GROUP_GAP = 12;

    private BarChart() {}

    static String toSvg(Comparison comparison) {
        List<Contestant> contestants = comparison.contestants();
        int groupPitch = contestants.size() * BAR_PITCH + GROUP_GAP;
        int height = TOP + comparison.queries().size() * groupPitch;
        StringBuilder svg = new StringBuilder();
        line(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
                WIDTH,
                height);
        line(svg, "<rect width='100%%' height='100%%' fill='white'/>");
        line(svg, "<text x='12' y='22' font-size='14' font-weight='bold'>Median time: shorter is better</text>");
        line(svg, "<text x='12' y='40' fill='#555'>Each query has its own linear scale.</text>");
        for (int query = 0; query < comparison.queries().size(); query++) {
            int top = TOP + query * groupPitch;
            line(
                    svg,
                    "<text x='12' y='%d'>Query %s</text>",
                    top + 11,
                    comparison.queries().get(query).id());
            drawBars(svg, contestants, query, top);
        }
        return svg.append("</svg>\n").toString();
    }

    private static void drawBars(StringBuilder svg, List<Contestant> contestants, int query, int top) {
        double slowest = contestants.stream()
                .mapToDouble(each -> each.medianMillis(query))
                .max()
                .orElseThrow();
        for (int i = 0; i < contestants.size(); i++) {
            double millis = contestants.get(i).medianMillis(query);
            double length = LONGEST_BAR * millis / slowest;
            int y = top + i * BAR_PITCH;
            String colour = COLOURS.get(Math.min(i, COLOURS.size() - 1));
            line(svg, "<rect x='%d' y='%d' width='%.1f' height='14' fill='%s'/>", LEFT, y, length, colour);
            String label = contestants.get(i).name() + " " + Section.figure(millis) + " ms";
            line(svg, "<text x='%.1f' y='%d'>%s</text>", LEFT + length + 6, y + 11, label);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static void line(StringBuilder svg, String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
