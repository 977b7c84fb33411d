package org.driftless.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.jspecify.annotations.Nullable;

/** JSON to and from plain maps and lists. */
public final class Json {
    /** Loaded on first use, which spares the commands that only build maps. */
    private static final class Mappers {
        static final JSON STRICT = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);

        /** Python writes NaN where JSON has none. */
        static final JSON LENIENT = JSON.builder(JsonFactory.builder()
                        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                        .build())
                .build();
    }

    private Json() {}

    /** A map in the order given, from alternating keys and values. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    /** One line of JSON. A number that is not finite, and an empty {@code Optional}, become null. */
    public static String write(Object value) {
        try {
            return Mappers.STRICT.asString(plain(value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads an object. Members that are null are left out. */
    public static Settings parse(String source, String text) {
        try {
            Map<String, Object> map = Mappers.STRICT.mapFrom(text);
            if (map == null) {
                throw new IOException("null");
            }
            dropNulls(map);
            return Settings.of(source, map);
        } catch (IOException e) {
            throw new InputException(source, "this is not a JSON object", "Send one like {\"key\": \"value\"}");
        }
    }

    /** Any JSON value as maps and lists, with its nulls, so that each item of a list keeps its place. */
    public static @Nullable Object tree(String source, String text) {
        try {
            return Mappers.LENIENT.anyFrom(text);
        } catch (IOException e) {
            throw new InputException(source, "this is not JSON", "Send it like {\"key\": 21.5}");
        }
    }

    private static void dropNulls(Object value) {
        Collection<?> items =
                value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : List.of();
        if (!items.isEmpty()) {
            items.removeIf(Objects::isNull);
            items.forEach(Json::dropNulls);
        }
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key.toString(), plain(item)));
            return copy;
        }
        if (value instanceof double[] numbers) {
            return plain(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof Collection<?> list) {
            List<@Nullable Object> copy = new ArrayList<>();
            list.forEach(item -> copy.add(plain(item)));
            return copy;
        }
        if (value instanceof Optional<?> optional) {
            return plain(optional.orElse(null));
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? number : null;
        }
        return value == null || value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}
