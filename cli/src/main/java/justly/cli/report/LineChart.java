package justly.cli.report;

import static justly.cli.report.Html.element;
import static justly.cli.report.Html.escape;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import justly.cli.terminal.Units;

/** Positive values over whole numbers, on a logarithmic axis, as SVG with a key. */
record LineChart(String quantity, String over, List<Curve> curves) {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 300;
    private static final int LEFT = 96;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int HUES = 6;
    private static final int ROOM_FOR_A_LABEL = 22;
    private static final List<String> DASHES = List.of("none", "6 3", "2 3", "8 3 2 3");

    /** @param points from left to right */
    record Curve(String name, List<Point> points) {}

    /** The repeats of one measurement. */
    record Point(int x, double least, double median, double most) {
        static Point of(int x, List<Double> values) {
            List<Double> sorted = values.stream().sorted().toList();
            int last = sorted.size() - 1;
            return new Point(
                    x, sorted.get(0), (sorted.get(last / 2) + sorted.get((last + 1) / 2)) / 2, sorted.get(last));
        }
    }

    /** The ends of the axes: those of the upright one as powers of ten. */
    private record Frame(int left, int right, int bottom, int top) {
        long x(int value) {
            return LEFT + Math.round((double) (value - left) / (right - left) * (RIGHT - LEFT));
        }

        long y(double value) {
            return BOTTOM - Math.round((Math.log10(value) - bottom) / (top - bottom) * (BOTTOM - TOP));
        }
    }

    boolean hasCurve() {
        return curves.stream().anyMatch(curve -> curve.points().size() > 1);
    }

    /** It must {@linkplain #hasCurve have a curve}. */
    String html() {
        List<Point> all =
                curves.stream().flatMap(curve -> curve.points().stream()).toList();
        List<Integer> xs = all.stream().map(Point::x).distinct().sorted().toList();
        Frame frame = new Frame(
                xs.get(0),
                xs.get(xs.size() - 1),
                (int) Math.floor(
                        Math.log10(all.stream().mapToDouble(Point::least).min().orElseThrow())),
                (int) Math.floor(Math.log10(
                                all.stream().mapToDouble(Point::most).max().orElseThrow()))
                        + 1);
        StringBuilder drawing = new StringBuilder(axes(frame, xs));
        StringBuilder key = new StringBuilder();
        for (int index = 0; index < curves.size(); index++) {
            Curve curve = curves.get(index);
            drawing.append(styled(index, curve(frame, curve)));
            String swatch = element("svg", " width=\"24\" height=\"8\"", styled(index, polyline("0,4 24,4")));
            key.append(element("li", "", swatch + escape(curve.name())));
        }
        String caption = quantity + " by " + over.toLowerCase(Locale.ROOT)
                + (all.stream().anyMatch(point -> point.least() < point.most()) ? ": medians and ranges" : "");
        String attributes = " viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" role=\"img\" aria-label=\"" + caption + "\"";
        return element(
                "figure",
                "",
                element("figcaption", "", caption)
                        + element("svg", attributes, drawing.toString())
                        + element("ul", "", key.toString()));
    }

    private String axes(Frame frame, List<Integer> xs) {
        StringBuilder svg = new StringBuilder();
        for (int power = frame.bottom(); power <= frame.top(); power++) {
            BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen(power);
            for (int factor : frame.top() - frame.bottom() < 3 && power < frame.top() ? List.of(1, 2, 5) : List.of(1)) {
                BigDecimal value = decade.multiply(BigDecimal.valueOf(factor));
                long y = frame.y(value.doubleValue());
                svg.append(line(" class=\"grid\"", LEFT, y, RIGHT, y));
                svg.append(text(
                        "end", LEFT - 8, y + 4, power < 0 ? value.toPlainString() : Units.count(value.longValue())));
            }
        }
        long free = 0;
        for (int x : xs) {
            if (frame.x(x) >= free) {
                svg.append(text("middle", frame.x(x), BOTTOM + 18, String.valueOf(x)));
                free = frame.x(x) + ROOM_FOR_A_LABEL;
            }
        }
        return svg + text("middle", (LEFT + RIGHT) / 2, HEIGHT - 8, over);
    }

    private String curve(Frame frame, Curve curve) {
        StringBuilder svg = new StringBuilder(polyline(curve.points().stream()
                .map(point -> frame.x(point.x()) + "," + frame.y(point.median()))
                .collect(Collectors.joining(" "))));
        for (Point point : curve.points()) {
            long x = frame.x(point.x());
            String value = point.median() < 1000 && point.median() % 1 != 0
                    ? Units.decimal(point.median(), 4)
                    : Units.count(Math.round(point.median()));
            svg.append(line(" stroke-dasharray=\"none\"", x, frame.y(point.least()), x, frame.y(point.most())));
            svg.append(element(
                    "circle",
                    " cx=\"" + x + "\" cy=\"" + frame.y(point.median()) + "\" r=\"3\"",
                    element("title", "", escape(curve.name() + ": " + value))));
        }
        return svg.toString();
    }

    private static String styled(int index, String svg) {
        return element(
                "g",
                " class=\"curve hue-" + index % HUES + "\" stroke-dasharray=\""
                        + DASHES.get(index / HUES % DASHES.size()) + "\"",
                svg);
    }

    private static String polyline(String points) {
        return element("polyline", " points=\"" + points + "\"", "");
    }

    private static String line(String attributes, long x1, long y1, long x2, long y2) {
        return element(
                "line", attributes + " x1=\"" + x1 + "\" y1=\"" + y1 + "\" x2=\"" + x2 + "\" y2=\"" + y2 + "\"", "");
    }

    private static String text(String anchor, long x, long y, String words) {
        return element("text", " text-anchor=\"" + anchor + "\" x=\"" + x + "\" y=\"" + y + "\"", words);
    }
}
