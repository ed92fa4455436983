using NoiseValidation.Formats.Files;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Parses a TOML file into sections whose values know their lines.</summary>
internal sealed class TomlReader(InputFile file)
{
    private const int DeepestNesting = 16;
    private const int LongestMessage = 160;

    public TomlSection Read(string text)
    {
        var document = Parse(text);
        var root = new TomlSection("", file.Line());
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            string[] path = Path(table.Name);
            var parent = Descend(root, path[..^1], At(table));
            var section =
                table is TableArraySyntax
                    ? Append(parent, path[^1], At(table))
                    : Descend(parent, [path[^1]], At(table));
            Fill(section, table.Items);
        }

        return root;
    }

    private DocumentSyntax Parse(string text)
    {
        const string remedy =
            "A pipeline file is TOML: text goes in straight quotes, "
            + "paths are written with /, and each key appears once in its table.";
        try
        {
            var document = SyntaxParser.Parse(
                text,
                new TomlSerializerOptions { MaxDepth = DeepestNesting },
                file.Name,
                validate: true
            );
            var first = document.Diagnostics.FirstOrDefault(problem => problem.Kind == DiagnosticMessageKind.Error);
            if (first is not null)
            {
                throw new InputException(file.Line(first.Span.Start.Line + 1), Shortened(first.Message), remedy);
            }

            return document;
        }
        catch (Exception error)
            when (error
                    is TomlException
                        or ArgumentException
                        or InvalidOperationException
                        or FormatException
                        or OverflowException
            )
        {
            throw file.Refusal(Shortened(error.Message), remedy);
        }
    }

    /// <summary>The parser's message on one line, without the earlier definition that it quotes.</summary>
    private static string Shortened(string message)
    {
        const string twice = " is already defined";
        string[] parts = message.Split(twice);
        var printable = parts[0].Take(LongestMessage).Select(letter => char.IsControl(letter) ? ' ' : letter);
        string start = string.Concat(printable).TrimEnd('.', ' ');
        return parts.Length > 1 ? start + twice : start;
    }

    /// <summary>One more table of a [[key]].</summary>
    private static TomlSection Append(TomlSection parent, string key, SourceLine place)
    {
        var section = new TomlSection($"[{key}]", place);
        parent.Values.TryAdd(key, new(new List<TomlValue>(), place));
        if (parent.Values[key].Content is List<TomlValue> tables)
        {
            tables.Add(new(section, place));
        }

        return section;
    }

    private SourceLine At(SyntaxNode node) => file.Line(node.Span.Start.Line + 1);

    private static string[] Path(KeySyntax? key) =>
        key is null ? [""] : [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static TomlSection Descend(TomlSection section, string[] path, SourceLine place)
    {
        foreach (string key in path)
        {
            section.Values.TryAdd(key, new(new TomlSection(key, place), place));
            section = section.Values[key].Content switch
            {
                TomlSection inner => inner,
                List<TomlValue> and [.., { Content: TomlSection last }] => last,
                _ => throw new InputException(place, $"'{key}' is both a value and a table", "Keep one of the two."),
            };
        }

        return section;
    }

    private void Fill(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] path = Path(pair.Key);
            var parent = Descend(section, path[..^1], At(pair));
            if (!parent.Values.TryAdd(path[^1], Convert(path[^1], pair.Value, At(pair))))
            {
                throw new InputException(At(pair), $"'{path[^1]}' is given twice", "Keep one of the two.");
            }
        }
    }

    private TomlValue Convert(string key, ValueSyntax? value, SourceLine place)
    {
        if (value is InlineTableSyntax inline)
        {
            var section = new TomlSection(key, At(inline));
            Fill(section, inline.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>());
            return new(section, place);
        }

        object content = value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax number => (double)number.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            DateTimeValueSyntax time => time.Token?.Text ?? "",
            ArraySyntax list => list.Items.Select(item => Convert(key, item.Value, place)).ToList(),
            _ => "",
        };
        return new(content, place);
    }
}
