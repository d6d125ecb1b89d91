#include "core/io/xml_writer.hpp"

#include "core/io/xml_reader.hpp"

#include <fmt/core.h>

namespace batchnet {

std::string plainXmlText(const std::string& text) {
    QString plain = QString::fromStdString(text);
    plain.removeIf([](QChar c) {
        const bool control = c.category() == QChar::Other_Control && c != u'\n' && c != u'\t';
        return control || c == QChar::ByteOrderMark || c.unicode() >= 0xFFFE;
    });
    return plain.trimmed().toStdString();
}

XmlWriter::XmlWriter() {
    stream_.setAutoFormatting(true);
    stream_.setAutoFormattingIndent(2);
    stream_.writeStartDocument();
}

void XmlWriter::open(const char* tag, Attributes attributes) {
    if (++elements_ > maxXmlElements) {
        throw InputError(
            Problem{.cause = fmt::format("The file would pass the limit of {} XML elements.",
                                         maxXmlElements),
                    .remedy = "Make the model smaller, or save its tables as a folder."});
    }
    stream_.writeStartElement(tag);
    for (const auto& [name, value] : attributes) {
        stream_.writeAttribute(name, QString::fromStdString(value));
    }
}

void XmlWriter::close() {
    stream_.writeEndElement();
}

void XmlWriter::empty(const char* tag, Attributes attributes) {
    open(tag, attributes);
    close();
}

void XmlWriter::text(const char* tag, const std::string& content, Attributes attributes) {
    open(tag, attributes);
    if (!content.empty()) {
        stream_.writeCharacters(QString::fromStdString(content));
    }
    close();
}

void XmlWriter::exactText(const char* tag, const std::string& content) {
    if (plainXmlText(content) == content) {
        text(tag, content);
        return;
    }
    open(tag, {{"encoding", "percent"}});
    stream_.writeCharacters(
        QString::fromLatin1(QByteArray::fromStdString(content).toPercentEncoding()));
    close();
}

std::string XmlWriter::finish() {
    stream_.writeEndDocument();
    return bytes_.toStdString();
}

} // namespace batchnet
