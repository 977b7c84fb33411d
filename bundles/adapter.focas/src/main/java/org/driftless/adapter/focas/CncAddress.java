package org.driftless.adapter.focas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.RawType;
import org.driftless.api.adapter.Target;

/**
 * A macro variable or a state of the control, such as {@code macro:500}, {@code diag:308:1} or {@code position:X@2}.
 *
 * @param item a macro variable's or diagnosis's number, a spindle's number, or an axis's name or number
 * @param type a diagnosis's item type
 */
record CncAddress(String kind, String item, int axis, String type, int path) implements Address {
    static final String EXAMPLES =
            "pmc:R100:i16, macro:500, tool-offset:3:0, work-offset:1, diag:308:1, position:X, servo-load:X, spindle-load:1, spindle-speed, feed:mm/min, run or emergency, with @2 for another path";

    private static final Pattern FORM = Pattern.compile(
            "(?:(spindle-speed|feed:mm/min|feed|mode|run|emergency|alarm)|(position|servo-load):([A-Z]\\w?|[1-9]\\d?)|(macro|spindle-load):([1-9]\\d{0,4})|(diag):(\\d{1,4})(?::(\\d\\d?))?(?::([iu](?:8|16|32)|real))?)(?:@([1-9]\\d?))?");
    private static final Map<String, String> KNOWN_DIAGNOSES = Map.of(
            "308", "u8", "309", "u8", "403", "u8", "705", "i16", "4900", "i32", "4901", "i32", "4902", "i32", "4910",
            "i32", "4911", "i32", "4912", "i32");
    private static final int MOST_AXES = 32;
    private static final int LARGEST_MANTISSA = 999_999_999;

    static CncAddress parse(Point point) {
        Matcher parts = FORM.matcher(point.address());
        if (!parts.matches() || (parts.group(5) != null && Integer.parseInt(parts.group(5)) > Short.MAX_VALUE)) {
            throw point.malformed(EXAMPLES);
        }
        Function<IntStream, String> first = groups -> groups.mapToObj(parts::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        String item = first.apply(IntStream.of(3, 5, 7));
        String type = Objects.requireNonNullElse(parts.group(9), KNOWN_DIAGNOSES.getOrDefault(item, ""));
        if (parts.group(6) != null && type.isEmpty()) {
            throw point.malformed("diag:" + item + ":1:i16, with the axis (0 for none) and u8, i16, i32 or real");
        }
        return new CncAddress(
                first.apply(IntStream.of(1, 2, 4, 6)),
                item,
                Integer.parseInt("0" + first.apply(IntStream.of(8))),
                type,
                Integer.parseInt("0" + first.apply(IntStream.of(10))));
    }

    @Override
    public String variable() {
        return kind + ":" + item + ":" + axis + "@" + Math.max(1, path);
    }

    @Override
    public double read(Cnc control, Map<String, ByteBuffer> answers, boolean emptyIsZero) throws IOException, Refusal {
        Asker ask = new Asker(control, path, answers);
        return switch (kind) {
            case "spindle-speed" -> ask.call("cnc_acts").getInt(4);
            case "feed" -> ask.call("cnc_actf").getInt(4);
            case "feed:mm/min" -> feed(ask.call("cnc_rdspeed", -1));
            case "mode" -> ask.call("cnc_statinfo").getShort(4);
            case "run" -> ask.call("cnc_statinfo").getShort(6);
            // 2 means that the control is being reset.
            case "emergency" -> ask.call("cnc_statinfo").getShort(12) == 1 ? 1 : 0;
            case "alarm" -> ask.call("cnc_statinfo").getShort(14);
            case "position" -> position(ask.list("cnc_rdposition", MOST_AXES, 1));
            case "servo-load" -> scaled(ask.list("cnc_rdsvmeter", MOST_AXES), 12, 0, 8);
            case "spindle-load" -> scaled(ask.list("cnc_rdspmeter", 8, 0), 24, 0, 8);
            case "macro" -> macro(ask.call("cnc_rdmacro", Integer.parseInt(item), 10), emptyIsZero);
            default -> diagnosis(ask);
        };
    }

    /** From the feed's and the spindle's element, each with its decimals and its unit. */
    private static double feed(ByteBuffer speeds) throws Refusal {
        double feed = speeds.getInt(0) / Math.pow(10, speeds.getShort(4));
        double rpm = Math.abs(speeds.getInt(12) / Math.pow(10, speeds.getShort(16)));
        return switch (speeds.getShort(6)) {
            case 0 -> feed;
            case 1 -> feed * 25.4;
            case 3 -> feed * rpm;
            case 4 -> feed * 25.4 * rpm;
            default -> throw new Refusal("the feed has the unknown unit " + speeds.getShort(6), false);
        };
    }

    /** In machine coordinates, and in mm also on an inch machine. */
    private double position(ByteBuffer axes) throws Refusal {
        return scaled(axes, 48, 12, 10) * (axes.getShort(element(axes, 48, 12, 10) + 6) == 1 ? 25.4 : 1);
    }

    private double scaled(ByteBuffer list, int size, int offset, int nameAt) throws Refusal {
        int at = element(list, size, offset, nameAt);
        return list.getInt(at) / Math.pow(10, list.getShort(at + 4));
    }

    private int element(ByteBuffer list, int size, int offset, int nameAt) throws Refusal {
        int count = Math.min(MOST_AXES, list.getShort(list.limit() - 2));
        List<String> names = IntStream.range(0, count)
                .map(i -> i * size + offset + nameAt)
                .mapToObj(at -> ("" + (char) list.get(at) + (char) list.get(at + 1))
                        .replace("\0", "")
                        .strip())
                .toList();
        int index = item.matches("\\d+") ? Integer.parseInt(item) - 1 : names.indexOf(item);
        if (index < 0 || index >= count) {
            throw new Refusal("the control has no " + item + "; it has " + names, false);
        }
        return index * size + offset;
    }

    private static double macro(ByteBuffer variable, boolean emptyIsZero) throws Refusal {
        if (variable.getInt(4) == 0 && variable.getShort(8) == -1 && !emptyIsZero) {
            throw new Refusal("the macro variable is empty", false);
        }
        return variable.getInt(4) / Math.pow(10, variable.getShort(8));
    }

    private double diagnosis(Asker ask) throws IOException, Refusal {
        int bytes = type.equals("real") ? 8 : RawType.of(type).bytes();
        ByteBuffer answer = ask.call("cnc_diagnoss", Integer.parseInt(item), axis, 4 + bytes);
        if (ask.control.isNarrower(Integer.parseInt(item), axis, bytes, path)) {
            throw new Refusal(
                    "the diagnosis is narrower than " + type + ", so its sign would be lost. Give its own type", false);
        }
        double value = type.equals("real")
                ? answer.getInt(4) / Math.pow(10, answer.getInt(8))
                : RawType.of(type).get(answer, 4);
        if (value == 0 && Set.of("308", "309", "403").contains(item)) {
            throw new Refusal("it reads 0 °C, as on an axis without this sensor", false);
        }
        return value;
    }

    @Override
    public void requireWritable(Target target) {
        if (!kind.equals("macro") || Math.max(-target.min(), target.max()) > LARGEST_MANTISSA) {
            throw new InputException(
                    target.point().place(),
                    "it cannot be written, or cannot hold the limit",
                    "Write to a PMC word such as pmc:R204:i16, a macro variable, or a tool or work offset, and check the scale");
        }
    }

    /** Writes a macro variable with as many decimals as fit. */
    @Override
    public double write(Cnc control, Target target, double value) throws IOException, Refusal {
        int decimals =
                (int) Math.min(6, Math.floor(Math.log10(LARGEST_MANTISSA / Math.max(-target.min(), target.max()))));
        double scale = Math.pow(10, decimals);
        double mantissa = new Target(target.point(), target.min() * scale, target.max() * scale)
                .round(value * scale, RawType.I32);
        control.select(path);
        control.call("cnc_wrmacro", Integer.parseInt(item), 10, (int) mantissa, decimals);
        return mantissa / scale;
    }

    private record Asker(Cnc control, int path, Map<String, ByteBuffer> answers) {
        ByteBuffer call(String function, Object... arguments) throws IOException, Refusal {
            return ask(function, arguments, -1);
        }

        /** For a function that takes a count and gives one back. The count is put in the answer's last two bytes. */
        ByteBuffer list(String function, int capacity, Object... arguments) throws IOException, Refusal {
            return ask(function, arguments, capacity);
        }

        private ByteBuffer ask(String function, Object[] arguments, int capacity) throws IOException, Refusal {
            String key = function + Arrays.toString(arguments) + path;
            ByteBuffer known = answers.get(key);
            if (known == null) {
                byte[] count = {(byte) capacity, 0};
                byte[] answer = Cnc.buffer();
                control.select(path);
                control.call(
                        function,
                        Stream.concat(
                                        Arrays.stream(arguments),
                                        capacity < 0 ? Stream.<Object>of(answer) : Stream.of(count, answer))
                                .toArray());
                known = Cnc.view(answer).put(answer.length - 2, count);
                answers.put(key, known);
            }
            return known;
        }
    }
}
