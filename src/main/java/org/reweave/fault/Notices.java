package org.reweave.fault;

/** Receives what a run has found that is no fault, such as where a logo is. Any thread may call it. */
@FunctionalInterface
public interface Notices {
    void tell(String message);
}
