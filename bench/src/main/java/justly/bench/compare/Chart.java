package justly.bench.compare;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Draws measurements as an SVG dot chart. Times span several powers of ten, so the axis is logarithmic. */
final class Chart {
    private static final int WIDTH = 980;
    private static final int LEFT = 420;
    private static final int DECADE = 120;
    private static final int LINE = 20;
    private static final List<String> TICKS = List.of("0.1 s", "1 s", "10 s", "100 s", "1000 s");

    private Chart() {}

    static String of(List<Measurement> measurements) {
        StringBuilder rows = new StringBuilder();
        String group = "";
        int y = LINE;
        for (Measurement measurement : measurements) {
            if (measurement.label().equals(JustlyRunner.BASELINE)) {
                continue;
            }
            if (!measurement.group().equals(group)) {
                group = measurement.group();
                y += LINE + LINE / 2;
                rows.append("<text x='10' y='%d' font-weight='bold'>%s</text>\n".formatted(y, escape(group)));
            }
            y += LINE;
            long x = LEFT + Math.round(DECADE * Math.max(0, 1 + Math.log10(measurement.median())));
            String colour = Set.of("SPIN", "mCRL2").contains(measurement.label()) ? "#b45309" : "#1d4ed8";
            rows.append("<text x='22' y='%d'>%s</text>".formatted(y, escape(measurement.label())))
                    .append("<path d='M%d %dH%d' stroke='%s' opacity='.35'/>".formatted(LEFT, y - 4, x, colour))
                    .append("<circle cx='%d' cy='%d' r='5' fill='%s'/>".formatted(x, y - 4, colour))
                    .append(String.format(
                            Locale.ROOT, "<text x='%d' y='%d'>%.1f s</text>\n", x + 10, y, measurement.median()));
        }
        int height = y + LINE;
        StringBuilder svg = new StringBuilder()
                .append("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'".formatted(WIDTH, height))
                .append(" font-family='sans-serif' font-size='13'>\n<rect width='100%' height='100%' fill='white'/>\n");
        for (int tick = 0; tick < TICKS.size(); tick++) {
            int x = LEFT + tick * DECADE;
            svg.append("<path d='M%d %dV%d' stroke='#ddd'/>".formatted(x, LINE + 6, y + 6))
                    .append("<text x='%d' y='%d' text-anchor='middle' fill='#555'>%s</text>\n"
                            .formatted(x, LINE, TICKS.get(tick)));
        }
        return svg.append(rows).append("</svg>\n").toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
