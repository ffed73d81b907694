package org.reweave.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_INFO;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;

/** Keeps FFmpeg's log off the terminal, and remembers for each thread what its calls logged. */
public final class FfmpegLog {
    public static final String OVERSIZE = "Picture size ";

    /** A stream that was joined between key frames logs errors without end. */
    private static final int LONGEST_TRANSCRIPT = 1 << 16;

    private static final Pattern CONTEXT = Pattern.compile("\\[[^]]* @ [^]]*] ");
    private static final ThreadLocal<String> COMPLAINT = ThreadLocal.withInitial(() -> "");
    private static final ThreadLocal<Deque<Transcript>> TRANSCRIPTS = ThreadLocal.withInitial(ArrayDeque::new);

    private FfmpegLog() {}

    /** The caller keeps the callback for as long as FFmpeg is used. */
    static LogCallback capture() {
        av_log_set_level(AV_LOG_ERROR);
        LogCallback callback = new LogCallback() {
            @Override
            public void call(int level, BytePointer line) {
                record(level, CONTEXT.matcher(line.getString(UTF_8)).replaceAll(""));
            }
        }.retainReference();
        setLogCallback(callback);
        return callback;
    }

    private static void record(int level, String text) {
        // The first word on a picture's size tells more than what follows from it.
        if (level <= AV_LOG_ERROR && !COMPLAINT.get().contains(OVERSIZE)) {
            COMPLAINT.set(text);
        }
        TRANSCRIPTS.get().stream()
                .filter(transcript -> transcript.text.length() < LONGEST_TRANSCRIPT)
                .forEach(transcript -> transcript.text.append(text));
    }

    static String takeComplaint() {
        String complaint = COMPLAINT.get();
        COMPLAINT.remove();
        return complaint.strip();
    }

    /** All that a call logs on this thread, for information too. Devices list their modes in no other way. */
    public static synchronized String of(Runnable call) {
        av_log_set_level(AV_LOG_INFO);
        try (Transcript transcript = new Transcript()) {
            call.run();
            return transcript.text();
        } finally {
            av_log_set_level(AV_LOG_ERROR);
        }
    }

    /** The errors that this thread's calls log until it is closed. The cause is often not the last of them. */
    public static final class Transcript implements AutoCloseable {
        private final StringBuilder text = new StringBuilder();

        public Transcript() {
            TRANSCRIPTS.get().push(this);
        }

        public String text() {
            return text.toString();
        }

        @Override
        public void close() {
            TRANSCRIPTS.get().remove(this);
        }
    }
}
