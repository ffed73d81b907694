package org.reweave.fault;

import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps what unlocks a URL out of messages: its password, the values of its query, and an RTMP stream key. */
public final class Secrets {
    private static final String HIDDEN = "***";
    private static final Pattern URL = Pattern.compile("\\p{Alpha}[\\p{Alnum}+]+://\\S+");

    /** Each has the secret as its group. Up to the last @, since people leave one unescaped in a password. */
    private static final List<Pattern> PLACES = Stream.of(
                    "://(?:[^:/@]*:)(.*)@",
                    "://([^:/@?]+)@",
                    "[?&;#][^=&;]*=([^&]+)",
                    "\\?([^=&]+)$",
                    "(?i)^rtmp\\w*://[^/]*/[^/?]*/([^?]+)")
            .map(Pattern::compile)
            .toList();

    /** A shorter value, such as that of {@code pkt_size=188}, would match harmless parts of a message. */
    private static final int SHORTEST_SOUGHT = 4;

    private Secrets() {}

    public static String masked(String url) {
        BitSet secret = new BitSet();
        secretsOf(url).forEach(match -> secret.set(match.start(1), match.end(1)));
        StringBuilder masked = new StringBuilder(url);
        for (int last = secret.length() - 1; last >= 0; ) {
            int first = secret.previousClearBit(last) + 1;
            masked.replace(first, last + 1, HIDDEN);
            last = secret.previousSetBit(first - 1);
        }
        return masked.toString();
    }

    /** Masks every URL in a text. */
    public static String hideInUrls(String text) {
        return URL.matcher(text).replaceAll(url -> Matcher.quoteReplacement(masked(url.group())));
    }

    /** The same, and one URL's secrets wherever they stand alone. */
    public static String hide(String url, String text) {
        String hidden = hideInUrls(text.replace(url, masked(url)));
        for (String secret : secretsOf(url).map(match -> match.group(1)).toList()) {
            hidden = secret.length() < SHORTEST_SOUGHT
                    ? hidden
                    : hidden.replace(secret, HIDDEN).replace(decoded(secret), HIDDEN);
        }
        return hidden;
    }

    private static Stream<MatchResult> secretsOf(String url) {
        return PLACES.stream().flatMap(place -> place.matcher(url).results());
    }

    private static String decoded(String secret) {
        try {
            return URLDecoder.decode(secret, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return secret;
        }
    }
}
