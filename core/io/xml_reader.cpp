#include "core/io/xml_reader.hpp"

#include <QStringDecoder>
#include <QXmlStreamReader>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <tuple>

namespace batchnet {
namespace {

/// Bounds the recursion of everything that walks the tree.
constexpr int maxDepth = 200;

bool among(XmlReader::Names names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

std::optional<std::int64_t> parseWhole(std::string_view text) {
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

QString ownText(const QDomElement& element) {
    QString text;
    for (QDomNode node = element.firstChild(); !node.isNull(); node = node.nextSibling()) {
        if (node.isText()) {
            text += node.nodeValue();
        }
    }
    return text;
}

/// Editors save as UTF-16 and leave the declaration as it was, so a byte-order mark overrules it.
QByteArray withoutWideEncoding(const QByteArray& bytes) {
    const auto encoding = QStringConverter::encodingForData(bytes);
    if (!encoding || encoding == QStringConverter::Utf8) {
        return bytes;
    }
    QStringDecoder decode(*encoding);
    QString text = decode(bytes);
    if (text.startsWith("<?xml")) {
        text.remove(0, text.indexOf("?>") + 2);
    }
    return decode.hasError() ? bytes : text.toUtf8();
}

} // namespace

std::string tagOf(const QDomElement& element) {
    const QString tag = element.tagName();
    return tag.mid(tag.indexOf(':') + 1).toStdString();
}

std::string attributeOf(const QDomElement& element, const char* name) {
    return element.attribute(name).trimmed().toStdString();
}

std::string textOf(const QDomElement& element) {
    return ownText(element).trimmed().toStdString();
}

std::vector<QDomElement> childrenOf(const QDomElement& parent, std::string_view tag) {
    std::vector<QDomElement> children;
    for (auto child = parent.firstChildElement(); !child.isNull();
         child = child.nextSiblingElement()) {
        if (tag.empty() || tagOf(child) == tag) {
            children.push_back(child);
        }
    }
    return children;
}

XmlReader::XmlReader(const std::string& bytes, std::string file) : file_(std::move(file)) {
    const QByteArray data =
        withoutWideEncoding(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)));
    screen(data);
    QString message;
    int line = 0;
    if (!document_.setContent(data, false, &message, &line)) {
        throw InputError(problemAt(line, "The XML cannot be read: " + message.toStdString(),
                                   "Correct it there, or save the file again."));
    }
}

/// Streams through the file before a tree is built, so that a refusal costs little.
void XmlReader::screen(const QByteArray& bytes) {
    QXmlStreamReader stream(bytes);
    stream.setNamespaceProcessing(false);
    const auto stop = [&](std::string cause, std::string remedy) {
        throw InputError(problemAt(stream.lineNumber(), std::move(cause), std::move(remedy)));
    };
    int depth = 0;
    std::int64_t elements = 0;
    while (!stream.atEnd()) {
        stream.readNext();
        if (stream.isDTD()) {
            stop("The file has a DOCTYPE, and batchnet reads no DTD or entities.",
                 "Remove the DOCTYPE, and write out any entities in full.");
        } else if (stream.isComment() && commentLine_ == 0) {
            commentLine_ = static_cast<int>(stream.lineNumber());
        } else if (stream.isEndElement()) {
            --depth;
        } else if (stream.isStartElement() && (++depth > maxDepth || ++elements > maxXmlElements)) {
            stop(fmt::format("The XML is beyond the limit of {} elements, nested {} deep.",
                             maxXmlElements, maxDepth),
                 "Make the model smaller or flatter.");
        }
    }
    if (stream.hasError()) {
        stop(fmt::format("The XML is malformed at character {}: {}", stream.columnNumber(),
                         stream.errorString().toStdString()),
             "Correct it there, or save the file again.");
    }
}

QDomElement XmlReader::child(const QDomElement& parent, std::string_view tag) {
    const std::vector<QDomElement> found = childrenOf(parent, tag);
    if (found.size() > 1) {
        error(found[1], fmt::format("This <{}> has a second <{}>.", tagOf(parent), tag),
              "Keep one of them.");
    }
    return found.empty() ? QDomElement() : found.front();
}

std::string XmlReader::exactText(const QDomElement& element) {
    expectText(element, {"encoding"});
    const QByteArray text = ownText(element).toUtf8();
    if (!element.hasAttribute("encoding")) {
        return text.toStdString();
    }
    if (const std::string encoding = attributeOf(element, "encoding"); encoding != "percent") {
        error(element, fmt::format("The encoding \"{}\" is unknown.", encoding),
              "Write \"percent\", or leave it out.");
    }
    return QByteArray::fromPercentEncoding(text).toStdString();
}

std::optional<std::int64_t> XmlReader::whole(const QDomNode& at, std::string_view what,
                                             const std::string& text, std::int64_t low,
                                             std::int64_t high) {
    const std::optional<std::int64_t> value = parseWhole(text);
    if (value && *value >= low && *value <= high) {
        return value;
    }
    error(at, fmt::format("The {} \"{}\" cannot be used.", what, text),
          fmt::format("Write a whole number from {} to {}.", low, high));
    return std::nullopt;
}

void XmlReader::requireVersion(const QDomElement& element, std::string_view format,
                               int newest) const {
    const std::string text = attributeOf(element, "version");
    const std::int64_t version = parseWhole(text).value_or(0);
    if (version < 1) {
        refuse(element, fmt::format("\"{}\" is not a version of {}.", text, format),
               fmt::format("This batchnet writes version=\"{}\".", newest));
    }
    if (version > newest) {
        refuse(element,
               fmt::format("This is version {} of {}, and this batchnet reads up to version {}.",
                           version, format, newest),
               "Open it with a newer batchnet.");
    }
}

void XmlReader::expectOnly(const QDomElement& element, Names children, Names attributes) {
    expectChildren(element, children);
    expectAttributes(element, attributes);
    if (!textOf(element).empty()) {
        noteUnread(element, fmt::format("The text in <{}>", tagOf(element)));
    }
}

void XmlReader::expectText(const QDomElement& element, Names attributes) {
    expectChildren(element, {});
    expectAttributes(element, attributes);
}

void XmlReader::expectChildren(const QDomElement& element, Names children) {
    for (const QDomElement& other : childrenOf(element)) {
        if (const std::string tag = tagOf(other); !among(children, tag)) {
            noteUnread(other, fmt::format("The element <{}> in <{}>", tag, tagOf(element)));
        }
    }
}

void XmlReader::expectAttributes(const QDomElement& element, Names attributes) {
    const QDomNamedNodeMap all = element.attributes();
    for (int i = 0; i < all.count(); ++i) {
        const std::string name = all.item(i).nodeName().toStdString();
        if (!among(attributes, name) && !name.starts_with("xmlns") && !name.starts_with("xsi:")) {
            noteUnread(element, fmt::format("The attribute {} of <{}>", name, tagOf(element)));
        }
    }
}

void XmlReader::noteUnread(const QDomNode& at, const std::string& what) {
    Unread& unread = unread_.try_emplace(what, Unread{at.lineNumber()}).first->second;
    unread.line = std::min(unread.line, at.lineNumber());
    ++unread.count;
}

void XmlReader::warn(int line, std::string cause, std::string remedy) {
    problems_.push_back(problemAt(line, std::move(cause), std::move(remedy)));
    problems_.back().severity = Severity::Warning;
}

void XmlReader::error(const QDomNode& at, std::string cause, std::string remedy) {
    problems_.push_back(problemAt(at.lineNumber(), std::move(cause), std::move(remedy)));
}

void XmlReader::refuse(const QDomNode& at, std::string cause, std::string remedy) const {
    throw InputError(problemAt(at.lineNumber(), std::move(cause), std::move(remedy)));
}

void XmlReader::finish(Severity unread, Problems& warnings) {
    for (const auto& [what, where] : unread_) {
        const std::string more =
            where.count > 1 ? fmt::format(" (here and {} more)", where.count - 1) : "";
        if (unread == Severity::Warning) {
            warn(where.line, fmt::format("{} is dropped{}.", what, more));
        } else {
            problems_.push_back(
                problemAt(where.line, fmt::format("{} is not part of this format{}.", what, more),
                          "Saving would lose it: remove it, or use the program that wrote it."));
        }
    }
    std::ranges::sort(problems_, {}, [](const Problem& p) { return std::tie(p.row, p.cause); });
    if (hasErrors(problems_)) {
        std::erase_if(problems_, [](const Problem& p) { return p.severity != Severity::Error; });
        throw InputError(problems_);
    }
    warnings.insert(warnings.end(), problems_.begin(), problems_.end());
}

Problem XmlReader::problemAt(std::int64_t line, std::string cause, std::string remedy) const {
    return {.file = file_,
            .row = static_cast<int>(line),
            .cause = std::move(cause),
            .remedy = std::move(remedy)};
}

} // namespace batchnet
