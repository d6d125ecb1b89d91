// Writes an indented XML document in UTF-8, the same bytes every time.
#pragma once

#include <QByteArray>
#include <QXmlStreamWriter>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>

namespace batchnet {

/// `text` without what XML cannot carry or readers trim: control characters, broken UTF-8, and the
/// space around it.
std::string plainXmlText(const std::string& text);

class XmlWriter {
public:
    using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

    XmlWriter();

    /// Throws `InputError` past the number of elements that `XmlReader` would read back.
    void open(const char* tag, Attributes attributes = {});
    void close();
    void empty(const char* tag, Attributes attributes);
    /// `content` is plain.
    void text(const char* tag, const std::string& content, Attributes attributes = {});
    /// Keeps any bytes: text that is not plain is percent-encoded, and marked so.
    void exactText(const char* tag, const std::string& content);

    /// Closes what is open, and returns the document.
    std::string finish();

private:
    QByteArray bytes_;
    QXmlStreamWriter stream_{&bytes_};
    std::int64_t elements_ = 0;
};

} // namespace batchnet
