// Reads an XML file safely, and collects what is wrong in it or left unread, with the lines.
#pragma once

#include "core/base/problem.hpp"

#include <QDomDocument>

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// The most elements that a file may hold.
inline constexpr std::int64_t maxXmlElements = 4'000'000;

/// Without a namespace prefix.
std::string tagOf(const QDomElement& element);
/// Empty where it is absent.
std::string attributeOf(const QDomElement& element, const char* name);
/// The element's own text, without that of its children or the space around it.
std::string textOf(const QDomElement& element);
/// Those with this tag, or all.
std::vector<QDomElement> childrenOf(const QDomElement& parent, std::string_view tag = {});

class XmlReader {
public:
    using Names = std::initializer_list<std::string_view>;

    /// Throws `InputError` for malformed XML. A DTD is refused, so no entity is ever expanded.
    XmlReader(const std::string& bytes, std::string file);

    const std::string& file() const { return file_; }
    QDomElement root() const { return document_.documentElement(); }
    /// The line of the first comment, or 0.
    int commentLine() const { return commentLine_; }

    /// Null where it is absent. A second one is an error.
    QDomElement child(const QDomElement& parent, std::string_view tag);
    /// Reads what `XmlWriter::exactText` wrote.
    std::string exactText(const QDomElement& element);
    /// Empty, with an error about `what`, unless `text` is a whole number within the bounds.
    std::optional<std::int64_t> whole(const QDomNode& at, std::string_view what,
                                      const std::string& text, std::int64_t low, std::int64_t high);
    /// Throws unless the `version` attribute is from 1 to `newest`.
    void requireVersion(const QDomElement& element, std::string_view format, int newest) const;

    /// Notes the element's text, and all its other children and attributes, as unread.
    void expectOnly(const QDomElement& element, Names children, Names attributes = {});
    /// The same for an element that holds text.
    void expectText(const QDomElement& element, Names attributes = {});
    void expectAttributes(const QDomElement& element, Names attributes);
    /// `what` starts a sentence, as in `The element <rate>`. Each is reported once, with a count.
    void noteUnread(const QDomNode& at, const std::string& what);

    void warn(int line, std::string cause, std::string remedy = {});
    void error(const QDomNode& at, std::string cause, std::string remedy);
    /// Throws at once, for a fault that makes the rest meaningless.
    [[noreturn]] void refuse(const QDomNode& at, std::string cause, std::string remedy) const;

    /// Adds the warnings, or throws `InputError` if there was an error. Unread content is
    /// reported with the severity `unread`.
    void finish(Severity unread, Problems& warnings);

private:
    struct Unread {
        int line = 0;
        int count = 0;
    };

    void screen(const QByteArray& bytes);
    void expectChildren(const QDomElement& element, Names children);
    Problem problemAt(std::int64_t line, std::string cause, std::string remedy) const;

    std::string file_;
    QDomDocument document_;
    int commentLine_ = 0;
    Problems problems_;
    std::map<std::string, Unread> unread_;
};

} // namespace batchnet
