package org.reweave.project;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/** Writes JSON for people to read and diff, with the same line ends on every system. */
public final class JsonText {
    private JsonText() {}

    /** With a line for every value. */
    static String indented(Map<String, Object> root) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        Separators separators =
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        return write(
                root,
                new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines));
    }

    /** With a line for each of the root's values and for each object in its lists, which suits grep. */
    public static String byLine(Map<String, Object> root) {
        return write(root, new ByLine());
    }

    private static String write(Map<String, Object> root, PrettyPrinter layout) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = JSON.std.getStreamingFactory().createGenerator(text)) {
            generator.setPrettyPrinter(layout);
            JSON.std.write(root, generator);
            generator.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static final class ByLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        private static int depth(JsonGenerator out) {
            return out.getOutputContext().getNestingDepth();
        }

        @Override
        public void writeStartObject(JsonGenerator out) throws IOException {
            out.writeRaw(depth(out) == 1 ? "{\n  " : depth(out) == 2 ? "{" : "\n    {");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
            out.writeRaw(depth(out) == 1 ? ",\n  " : ", ");
        }

        @Override
        public void writeEndObject(JsonGenerator out, int entries) throws IOException {
            out.writeRaw(depth(out) == 1 ? "\n}" : "}");
        }
    }
}
