using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Reading;

/// <summary>A kind of input, such as tracks, and the formats it comes in.</summary>
/// <param name="formats">
/// Tried in order. The last is the plain layout, which takes whatever no other recognises.
/// </param>
internal sealed class InputKind<T>(string name, params IInputFormat<T>[] formats) : IInputKind
{
    public string Name => name;

    public IEnumerable<string> FormatNames => formats.Select(format => format.Name);

    public string PlainFormat => Plain.Name;

    public IReadOnlyList<string> PlainColumns => Plain.Columns;

    /// <summary>The records in one item, for a kind that is read in batches.</summary>
    public Func<T, IEnumerable<object?>> Unbatched { private get; init; } = record => [record];

    private IInputFormat<T> Plain => formats[^1];

    public string? FormatOf(InputFile part, InputOptions options) =>
        Recognised(Open(part, options, new ReadLog()))?.Name;

    public IEnumerable<object?> Records(InputFile file, InputOptions options, ReadLog log) =>
        Read(file, options, log).SelectMany(Unbatched);

    /// <summary>Streams the file's records.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public IEnumerable<T> Read(InputFile file, InputOptions options, ReadLog log)
    {
        foreach (var part in file.Unpacked())
        {
            var source = Open(part, options, log);
            var format = Choose(source);
            log.Formats.Add(format.Name);
            foreach (var record in format.Read(source))
            {
                yield return record;
            }
        }

        log.RequireGoodRow();
        log.RequireGoodCells();
    }

    private Source Open(InputFile part, InputOptions options, ReadLog log) =>
        new(part, options, log, formats.SelectMany(format => format.Columns));

    private IInputFormat<T> Choose(Source source)
    {
        if (source.Options.Format is { } asked)
        {
            return formats.First(known => known.Name == asked);
        }

        // Only the plain layout's columns can be mapped.
        return source.Options.Columns.Count > 0 ? Plain : Recognised(source) ?? Plain;
    }

    private IInputFormat<T>? Recognised(Source source) => formats.FirstOrDefault(known => known.Recognises(source));
}

internal interface IInputKind
{
    string Name { get; }

    IEnumerable<string> FormatNames { get; }

    /// <summary>The name of the format that takes whatever no other recognises.</summary>
    string PlainFormat { get; }

    /// <summary>The names that a <c>columns</c> setting can map.</summary>
    IReadOnlyList<string> PlainColumns { get; }

    /// <summary>The format that recognises an unpacked file, if one does.</summary>
    string? FormatOf(InputFile part, InputOptions options);

    /// <summary>One by one, also those that are read in batches.</summary>
    IEnumerable<object?> Records(InputFile file, InputOptions options, ReadLog log);
}
