package org.reweave.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Rational;

/** Loads FFmpeg, keeps its log off the terminal, and turns its error codes into words. */
final class Ffmpeg {
    /** What FFmpeg last complained of on each thread: usually more telling than the code that it returns. */
    private static final ThreadLocal<String> COMPLAINT = ThreadLocal.withInitial(() -> "");

    private static @Nullable LogCallback log;

    private Ffmpeg() {}

    /** Must come before any other use of the bindings. */
    static synchronized void load() {
        if (log != null) {
            return;
        }
        av_log_set_level(AV_LOG_ERROR);
        log = new LogCallback() {
            @Override
            public void call(int level, BytePointer line) {
                if (level <= AV_LOG_ERROR) {
                    COMPLAINT.set(line.getString(UTF_8));
                }
            }
        }.retainReference();
        setLogCallback(log);
    }

    /** Returns this thread's last complaint, or an empty string, and forgets it. */
    static String takeComplaint() {
        String complaint = COMPLAINT.get();
        COMPLAINT.remove();
        return complaint.replaceAll("\\[[^]]* @ [^]]*] ", "").strip();
    }

    static String describe(int code) {
        byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
        av_strerror(code, text, text.length);
        return new String(text, UTF_8).trim().toLowerCase(Locale.ROOT);
    }

    /** FFmpeg's own words for a failure that has just happened on this thread. */
    static String explain(int code) {
        String complaint = takeComplaint();
        return complaint.isEmpty() ? describe(code) : complaint;
    }

    static void check(int code, String doing) {
        if (code < 0) {
            throw new RunFailedException("cannot " + doing + ": " + describe(code));
        }
    }

    /** With the protocol spelled out, no file name can be taken for a URL. */
    static BytePointer url(Path file) {
        return new BytePointer("file:" + file, UTF_8);
    }

    static boolean isNull(@Nullable Pointer pointer) {
        return pointer == null || pointer.isNull();
    }

    /** The caller frees the dictionary. */
    static AVDictionary dictionary(Map<String, String> entries) {
        AVDictionary dictionary = new AVDictionary(null);
        entries.forEach((key, value) -> av_dict_set(dictionary, key, value, 0));
        return dictionary;
    }

    static AVDictionary copyOf(@Nullable AVDictionary original) {
        AVDictionary copy = new AVDictionary(null);
        av_dict_copy(copy, original, 0);
        return copy;
    }

    static AVRational toNative(Rational ratio) {
        return av_make_q(ratio.numerator(), ratio.denominator());
    }

    static Optional<Rational> fromNative(AVRational ratio) {
        return ratio.num() > 0 && ratio.den() > 0
                ? Optional.of(new Rational(ratio.num(), ratio.den()))
                : Optional.empty();
    }
}
