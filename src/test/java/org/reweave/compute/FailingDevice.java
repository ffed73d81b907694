package org.reweave.compute;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.reweave.compute.device.Devices;

/** Real OpenCL kernels that are lost at a chosen moment, which PoCL has no way to be. */
final class FailingDevice {
    private FailingDevice() {}

    /** The calls of all its kernels are counted from 1. That one and all later ones fail. */
    static Kernels atCall(int failing) {
        Kernels real = Devices.openCl(OptionalInt.empty(), 1);
        AtomicInteger calls = new AtomicInteger();
        return (Kernels) proxy(Kernels.class, (table, maker, none) -> {
            Object made = maker.invoke(real);
            if (!maker.getReturnType().isInterface()) {
                return made;
            }
            return proxy(maker.getReturnType(), (kernel, method, arguments) -> {
                if (calls.incrementAndGet() >= failing) {
                    throw new DeviceException("the device is lost", null);
                }
                return method.invoke(made, arguments);
            });
        });
    }

    private static Object proxy(Class<?> type, InvocationHandler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
