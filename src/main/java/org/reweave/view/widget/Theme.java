package org.reweave.view.widget;

import org.reweave.view.window.Colour;
import org.reweave.view.window.TextStyle;

/** Colours and type. The greys are dark and neutral, so that they do not sway the eye's judgement of a picture. */
public final class Theme {
    public static final Colour STAGE = Colour.of(0x111214);
    public static final Colour PANEL = Colour.of(0x1D1E22);
    public static final Colour WELL = Colour.of(0x141518);
    public static final Colour CONTROL = Colour.of(0x2E3036);
    public static final Colour RULE = Colour.of(0x32343A);
    public static final Colour INK = Colour.of(0xE8E9EC);
    public static final Colour MUTED = Colour.of(0x9DA1AB);
    public static final Colour DISABLED = Colour.of(0x5C5F68);
    public static final Colour ACCENT = Colour.of(0x3574F0);
    public static final Colour GOOD = Colour.of(0x4CC38A);
    public static final Colour CAUTION = Colour.of(0xF5B84A);
    public static final Colour BAD = Colour.of(0xF2555A);

    /** As the shader tints the hole. */
    public static final Colour MASK = new Colour(1, 0, 0.3f, 0.55f);

    public static final TextStyle BODY = new TextStyle(TextStyle.Weight.REGULAR, 13, INK, TextStyle.Alignment.LEFT);
    public static final TextStyle NOTE = new TextStyle(TextStyle.Weight.REGULAR, 12, MUTED, TextStyle.Alignment.LEFT);
    public static final TextStyle STRONG = new TextStyle(TextStyle.Weight.SEMI_BOLD, 13, INK, TextStyle.Alignment.LEFT);
    public static final TextStyle HEADING =
            new TextStyle(TextStyle.Weight.SEMI_BOLD, 16, INK, TextStyle.Alignment.LEFT);
    public static final TextStyle TITLE = new TextStyle(TextStyle.Weight.SEMI_BOLD, 28, INK, TextStyle.Alignment.LEFT);

    public static final float CORNER = 6;
    public static final float CONTROL_HEIGHT = 30;

    private Theme() {}
}
