// What a tool of the net's canvas is told, and what it may ask of the canvas.
#pragma once

#include "core/net/editing.hpp"
#include "core/net/geometry.hpp"
#include "ui/document/document.hpp"

namespace batchnet::ui {

/// The mouse, in the net's coordinates.
struct Pointer {
    Point at;
    std::optional<Element> element; ///< What is under it.
    double slack = 0;               ///< How far off a click may be.
    bool shifted = false;           ///< Shift or Ctrl is down.
    bool dragged = false;           ///< It has moved since the button went down.

    std::optional<Element> node() const {
        return element && isNode(*element) ? element : std::nullopt;
    }
};

/// What a tool is about to do, drawn over the net.
struct Preview {
    std::vector<Point> arc;
    bool inhibits = false;
    std::optional<Point> place;
    std::optional<Point> transition;
    bool continuous = false;     ///< Of that place or transition.
    std::optional<Point> handle; ///< From which an arc can be drawn.
    std::optional<std::pair<Point, Point>> band;

    bool operator==(const Preview&) const = default;
};

class Surface {
public:
    virtual ~Surface() = default;

    virtual Document& document() const = 0;
    /// On the grid while that is on, and otherwise on a whole pixel.
    virtual Point snapped(Point point) const = 0;
    virtual void preview(const Preview& preview) = 0;
    /// Opens a box over the element, for its name or text, or for the value under the point.
    virtual void editInPlace(const Element& element, Point at) = 0;
    /// Opens a box whose text becomes a note.
    virtual void writeNote(Point at) = 0;
    /// In the status bar.
    virtual void tell(const QString& message) = 0;
};

class Tool {
public:
    explicit Tool(Surface& surface) : surface_(surface) {}
    virtual ~Tool() = default;

    virtual void press(const Pointer& /*pointer*/) {}
    /// With the button down, once it has moved far enough to be no click.
    virtual void drag(const Pointer& /*pointer*/) {}
    virtual void release(const Pointer& /*pointer*/) {}
    virtual void hover(const Pointer& /*pointer*/) {}
    /// Comes in place of the second press. If it returns false, that press follows.
    virtual bool doubleClick(const Pointer& /*pointer*/) { return false; }

    /// Whether a gesture is under way.
    virtual bool busy() const { return false; }
    /// Forgets the gesture, since the net has changed under it.
    virtual void reset() {}
    /// Ends the gesture, and takes back what it has done.
    virtual void cancel() { reset(); }

protected:
    Surface& surface() const { return surface_; }
    Document& document() const { return surface_.document(); }
    const Net& net() const { return document().drawing()->net; }

private:
    Surface& surface_;
};

} // namespace batchnet::ui
