package org.reweave.compute;

/** The work items of a launch, which are rounded up to whole groups. Layers are their third dimension. */
public record WorkRange(Unit unit, int across, int down, int layers) {
    /** What is counted across. */
    public enum Unit {
        /** Items, in groups that span several rows. */
        PIXELS,
        ITEMS,
        GROUPS
    }

    public static WorkRange pixels(int width, int height) {
        return new WorkRange(Unit.PIXELS, width, height, 1);
    }

    /** With a layer for each plane. */
    public static WorkRange pixels(Extent extent) {
        return pixels(extent.width(), extent.height()).times(extent.planes());
    }

    public static WorkRange items(int count) {
        return new WorkRange(Unit.ITEMS, count, 1, 1);
    }

    public static WorkRange groups(int count) {
        return new WorkRange(Unit.GROUPS, count, 1, 1);
    }

    public WorkRange times(int newLayers) {
        return new WorkRange(unit, across, down, newLayers);
    }
}
