package org.reweave.compute.vector;

import jdk.incubator.vector.FloatVector;
import org.reweave.compute.Workers;
import org.reweave.compute.plain.PlainSteeredFilter;

/** A cell in each lane, and three planes at once. */
final class VectorSteeredFilter extends PlainSteeredFilter {
    VectorSteeredFilter(Workers workers) {
        super(workers);
    }

    @Override
    protected void filter(Row row, int y) {
        int width = row.xx.length;
        if (width < Lanes.COUNT) {
            super.filter(row, y);
            return;
        }
        for (int first = 0; first < row.sums.length; first += 3) {
            for (int next = 0; next < width; next += Lanes.COUNT) {
                // The last step overlaps the one before, which spares a loop over single values.
                filterLanes(row, first, Math.min(next, width - Lanes.COUNT), y);
            }
        }
    }

    /** Where there are fewer than three planes, the last one stands in for the rest. */
    private static void filterLanes(Row row, int first, int x, int y) {
        int second = Math.min(first + 1, row.sums.length - 1);
        int third = Math.min(first + 2, row.sums.length - 1);
        float[] weights = row.weights.data();
        float[] firsts = row.sums[first].data();
        float[] seconds = row.sums[second].data();
        float[] thirds = row.sums[third].data();
        int centre = row.centreOf(x, y);
        FloatVector xx = Lanes.load(row.xx, x);
        FloatVector xy = Lanes.load(row.xy, x);
        FloatVector yy = Lanes.load(row.yy, x);
        FloatVector weight = Lanes.load(weights, centre);
        FloatVector one = Lanes.load(firsts, centre);
        FloatVector two = Lanes.load(seconds, centre);
        FloatVector three = Lanes.load(thirds, centre);
        int[] steps = row.steps;
        float[] products = row.products;
        for (int pair = 0; pair < steps.length; pair++) {
            FloatVector base = Lanes.all(1)
                    .sub(xx.mul(Lanes.all(products[3 * pair]))
                            .add(xy.mul(Lanes.all(products[3 * pair + 1])))
                            .add(yy.mul(Lanes.all(products[3 * pair + 2]))));
            // The larger of the base and 0. Java's own maximum is slow, for its care of NaN.
            FloatVector tap = base.add(base.abs()).mul(Lanes.all(0.5f));
            tap = tap.mul(tap);
            tap = tap.mul(tap);
            tap = tap.mul(tap);
            int after = centre + steps[pair];
            int before = centre - steps[pair];
            weight = weight.add(tap.mul(Lanes.load(weights, after).add(Lanes.load(weights, before))));
            one = one.add(tap.mul(Lanes.load(firsts, after).add(Lanes.load(firsts, before))));
            two = two.add(tap.mul(Lanes.load(seconds, after).add(Lanes.load(seconds, before))));
            three = three.add(tap.mul(Lanes.load(thirds, after).add(Lanes.load(thirds, before))));
        }
        int at = y * row.xx.length + x;
        one.div(weight).intoArray(row.into[first].data(), at);
        two.div(weight).intoArray(row.into[second].data(), at);
        three.div(weight).intoArray(row.into[third].data(), at);
    }
}
