package org.reweave.view.widget;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.view.window.Area;

/** What is left of an area, as strips are cut from its sides. */
public final class Space {
    private Area rest;

    public Space(Area area) {
        rest = area;
    }

    public Area rest() {
        return rest;
    }

    public Area left(float width) {
        Area strip = new Area(rest.x(), rest.y(), Math.min(width, rest.width()), rest.height());
        rest = Area.between(strip.right(), rest.y(), rest.right(), rest.bottom());
        return strip;
    }

    public Area right(float width) {
        Area strip = Area.between(Math.max(rest.x(), rest.right() - width), rest.y(), rest.right(), rest.bottom());
        rest = Area.between(rest.x(), rest.y(), strip.x(), rest.bottom());
        return strip;
    }

    public Area top(float height) {
        Area strip = new Area(rest.x(), rest.y(), rest.width(), Math.min(height, rest.height()));
        rest = Area.between(rest.x(), strip.bottom(), rest.right(), rest.bottom());
        return strip;
    }

    public Area bottom(float height) {
        Area strip = Area.between(rest.x(), Math.max(rest.y(), rest.bottom() - height), rest.right(), rest.bottom());
        rest = Area.between(rest.x(), rest.y(), rest.right(), strip.y());
        return strip;
    }

    /** The rest as equal columns, with a gap between them. */
    public List<Area> columns(int count, float gap) {
        float width = (rest.width() - gap * (count - 1)) / count;
        return IntStream.range(0, count)
                .mapToObj(k ->
                        new Area(Math.round(rest.x() + k * (width + gap)), rest.y(), Math.round(width), rest.height()))
                .toList();
    }
}
