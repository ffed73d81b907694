package org.reweave.project;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One object of a JSON document. Each getter throws {@link IllegalArgumentException} with the place of what is wrong.
 */
final class JsonFields {
    private final Map<?, ?> values;
    private final String place;

    JsonFields(@Nullable Object object, String place) {
        if (!(object instanceof Map<?, ?> map)) {
            throw new IllegalArgumentException((place.isEmpty() ? "it" : place) + " is not an object");
        }
        values = map;
        this.place = place;
    }

    /** Refuses other keys, since a misspelt one would silently change what is removed. */
    JsonFields allowing(Stream<String> keys) {
        Set<String> known = keys.collect(Collectors.toSet());
        for (Object key : values.keySet()) {
            if (!known.contains(key)) {
                throw wrong(String.valueOf(key), "is not a key that belongs there");
            }
        }
        return this;
    }

    JsonFields allowing(String... keys) {
        return allowing(Stream.of(keys));
    }

    IllegalArgumentException wrong(String key, String problem) {
        return new IllegalArgumentException(placeOf(key) + " " + problem);
    }

    private String placeOf(String key) {
        return place.isEmpty() ? key : place + "." + key;
    }

    boolean has(String key) {
        return values.get(key) != null;
    }

    private <T> T get(String key, Class<T> type, String wanted) {
        Object value = values.get(key);
        if (!type.isInstance(value)) {
            throw wrong(key, value == null ? "is missing" : "must be " + wanted);
        }
        return type.cast(Objects.requireNonNull(value));
    }

    String text(String key) {
        return get(key, String.class, "text in quotes");
    }

    boolean flag(String key, boolean usual) {
        return has(key) ? get(key, Boolean.class, "true or false") : usual;
    }

    double number(String key, long least, long most) {
        double value = get(key, Number.class, "a number").doubleValue();
        if (!(value >= least && value <= most)) {
            throw wrong(key, "must be from " + least + " to " + most);
        }
        return value;
    }

    int whole(String key, int least, int most) {
        double value = number(key, least, most);
        if (value != Math.rint(value)) {
            throw wrong(key, "must be a whole number");
        }
        return (int) value;
    }

    JsonFields object(String key) {
        return new JsonFields(get(key, Object.class, "an object"), placeOf(key));
    }

    List<JsonFields> objects(String key) {
        List<?> list = get(key, List.class, "a list");
        return IntStream.range(0, list.size())
                .mapToObj(k -> new JsonFields(list.get(k), placeOf(key) + "[" + k + "]"))
                .toList();
    }
}
