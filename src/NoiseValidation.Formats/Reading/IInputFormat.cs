namespace NoiseValidation.Formats.Reading;

/// <summary>One layout of one kind of input.</summary>
internal interface IInputFormat<out T>
{
    /// <summary>The format's name, as the <c>format</c> setting gives it.</summary>
    string Name { get; }

    /// <summary>The names by which its header is found among title rows. A format without a header has none.</summary>
    IReadOnlyList<string> Columns => [];

    bool Recognises(Source source);

    IEnumerable<T> Read(Source source);
}
