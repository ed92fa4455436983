using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>A kind of input, with its readers tied to its layout in the store.</summary>
/// <param name="Pack">Reads a file and packs its records.</param>
internal sealed record IngestKind(
    IInputKind Formats,
    Func<InputFile, InputOptions, ReadLog, IEnumerable<InputBlock>> Pack
)
{
    public static IReadOnlyList<IngestKind> All { get; } =
    [
        Of(InputKinds.Runways, InputCodecs.Runways),
        Of(InputKinds.Stations, InputCodecs.Stations),
        Of(InputKinds.Flights, InputCodecs.Flights),
        Of(InputKinds.Tracks, InputCodecs.Tracks),
        Of(InputKinds.Levels, InputCodecs.Levels),
        new(InputKinds.Events, PackEvents),
        Of(InputKinds.Weather, InputCodecs.Weather),
        Of(InputKinds.Layers, InputCodecs.Layers),
        Of(InputKinds.Recorder, InputCodecs.Recorder),
        // An index is read for its bad rows. Each clip that it lists is a file of its own: see ClipFiles.
        new(InputKinds.Audio, (file, options, log) =>
            InputKinds.Audio.Read(file, options, log).SelectMany(_ => Array.Empty<InputBlock>())
        ),
    ];

    public static IngestKind Of(IInputKind kind) => All.Single(known => known.Formats == kind);

    private static IEnumerable<InputBlock> PackEvents(InputFile file, InputOptions options, ReadLog log)
    {
        OrderedDictionary<string, NoiseEvent> firsts = [];
        NoiseEvent Noted(NoiseEvent heard)
        {
            firsts.TryAdd(heard.Station, heard);
            return heard;
        }

        // The second part is packed only when the first has been read.
        return InputBlock
            .Pack(InputCodecs.Events, InputKinds.Events.Read(file, options, log).Select(Noted))
            .Concat(InputBlock.Pack(InputCodecs.FirstEvents, firsts.Values));
    }

    private static IngestKind Of<T, TRead>(InputKind<T> formats, InputCodec<T, TRead> codec) =>
        new(formats, (file, options, log) => InputBlock.Pack(codec, formats.Read(file, options, log)));
}
