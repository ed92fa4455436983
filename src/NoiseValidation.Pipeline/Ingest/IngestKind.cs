using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>A kind of input, with its readers tied to its layout in the store.</summary>
/// <param name="Pack">Reads a file and packs its records.</param>
internal sealed record IngestKind(IInputKind Formats, InputCodec Codec, Func<InputFile, InputOptions, ReadLog, IEnumerable<InputBlock>> Pack)
{
    public static IReadOnlyList<IngestKind> All { get; } =
    [
        Of(InputKinds.Runways, InputCodecs.Runways),
        Of(InputKinds.Stations, InputCodecs.Stations),
        Of(InputKinds.Flights, InputCodecs.Flights),
        Of(InputKinds.Tracks, InputCodecs.Tracks),
        Of(InputKinds.Levels, InputCodecs.Levels),
        Of(InputKinds.Events, InputCodecs.Events),
        Of(InputKinds.Weather, InputCodecs.Weather),
    ];

    public string Name => Codec.Kind;

    private static IngestKind Of<T>(InputKind<T> formats, InputCodec<T> codec) => new(formats, codec, (file, options, log) => InputBlock.Pack(codec, formats.Read(file, options, log)));
}
