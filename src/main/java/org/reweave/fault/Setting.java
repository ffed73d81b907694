package org.reweave.fault;

/**
 * Something that a message tells the user to set. A message holds it as a placeholder, which a {@link Dialect} later
 * turns into an option or a method.
 */
public enum Setting {
    BOX("--box", "box"),
    CA_FILE("--ca-file", "caFile"),
    CAPTION_AREA("--caption-area", "captions(Box)"),
    CAPTIONS("--captions", "captions"),
    CODEC("--codec", "codec"),
    DEVICE("--device", "device"),
    ENCODE("--encode", "encode"),
    ENCODER_DEVICE("--encoder-device", "encoderDevice"),
    ENCODER_OPTION("--encoder-option", "encoderOption"),

    FORMAT("--format", "format"),
    FROM("--from", "from"),
    GROW("--grow", "grow"),
    INVERT_MASK("--invert-mask", "invertMask"),
    KEY_FILE("--key-file", "keyFile"),
    LOGO("--logo", "logo"),
    LOOKAHEAD("--lookahead", "lookahead"),
    MASK("--mask", "mask"),
    METHOD("--method", "method"),
    MOVING("--moving", "moving"),
    NORM("--norm", "norm"),
    OUTPUT("-o", "output"),
    OVERWRITE("--overwrite", "overwrite"),
    PART("--part", "part"),
    PROJECT("--project", "project"),
    RESUME("--resume", "resume"),
    SEGMENT("--segment", "segment"),
    SHADOWS("--shadows", "shadows"),
    SHOW("--show", "show"),
    STRICT_TLS("--strict-tls", "strictTls"),
    TEXT("--text", "text"),
    TIMEOUT("--timeout", "timeout"),
    TO("--to", "to"),
    TRACK("--track", "track"),
    COMPARE("--compare", "compare"),
    MASKS_OUT("--masks-out", "masksOut"),
    FIND("'reweave find'", "Reweave.find"),
    REMOVE("'reweave remove'", "Reweave.remove"),
    SEND("'reweave send'", "Reweave.send"),
    SEED("--seed", "seed", ""),
    STATS("--stats", "the report", ""),
    JVM_OPTION("REWEAVE_JAVA_OPTS=", "the JVM option ", "");

    private final String option;
    private final String javaStart;
    private final String javaEnd;

    /** A method that is named with its parameters takes no value here. */
    Setting(String option, String method) {
        this(option, method.endsWith(")") ? method : method + "(", method.endsWith(")") ? "" : ")");
    }

    Setting(String option, String javaStart, String javaEnd) {
        this.option = option;
        this.javaStart = javaStart;
        this.javaEnd = javaEnd;
    }

    /** The placeholder for this setting with a value. */
    public String of(Object value) {
        return "{{" + name() + ":" + value + "}}";
    }

    /** The placeholder. */
    @Override
    public String toString() {
        return of("");
    }

    String asOption(String value) {
        return value.isEmpty() || option.endsWith("=") ? option + value : option + " " + value;
    }

    String inJava(String value) {
        return javaStart + value + javaEnd;
    }
}
