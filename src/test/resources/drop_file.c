/* Drops a file on a window, as a file manager does by the XDND protocol. Usage: drop_file WINDOW URI */
#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Display *display;

static Atom atom(const char *name) { return XInternAtom(display, name, False); }

static void tell(Window target, const char *what, Window source, long flags, long first, long action) {
    XEvent event = {.xclient = {.type = ClientMessage, .window = target, .message_type = atom(what), .format = 32,
                                .data.l = {source, flags, first, 0, action}}};
    XSendEvent(display, target, False, NoEventMask, &event);
}

static void hand_over(XSelectionRequestEvent *request, const char *uri) {
    XChangeProperty(display, request->requestor, request->property, request->target, 8, PropModeReplace,
                    (const unsigned char *) uri, strlen(uri));
    XEvent reply = {.xselection = {.type = SelectionNotify, .requestor = request->requestor,
                                   .selection = request->selection, .target = request->target,
                                   .property = request->property, .time = request->time}};
    XSendEvent(display, request->requestor, False, NoEventMask, &reply);
}

int main(int count, char **arguments) {
    alarm(30);
    if (count != 3 || !(display = XOpenDisplay(NULL))) return 2;
    Window target = strtoul(arguments[1], NULL, 0);
    Window source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
    tell(target, "XdndEnter", source, 5L << 24, atom("text/uri-list"), 0);
    tell(target, "XdndPosition", source, 0, 300 << 16 | 200, atom("XdndActionCopy"));
    for (XEvent event;;) {
        XNextEvent(display, &event);
        if (event.type == SelectionRequest) {
            hand_over(&event.xselectionrequest, arguments[2]);
        } else if (event.type == ClientMessage && event.xclient.message_type == atom("XdndStatus")) {
            tell(target, "XdndDrop", source, 0, CurrentTime, 0);
        } else if (event.type == ClientMessage && event.xclient.message_type == atom("XdndFinished")) {
            return 0;
        }
    }
}
