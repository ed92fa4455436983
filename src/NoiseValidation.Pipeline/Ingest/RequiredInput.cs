using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>What a run cannot do without: an input of any one of these kinds.</summary>
internal sealed record RequiredInput(params IInputKind[] Kinds)
{
    private static readonly RequiredInput[] ForTracks =
    [
        new(InputKinds.Runways),
        new(InputKinds.Stations),
        new(InputKinds.Tracks),
        new(InputKinds.Levels, InputKinds.Events),
    ];
    private static readonly RequiredInput[] ForMeasurements = [new(InputKinds.Events, InputKinds.Levels)];

    private static readonly RequiredInput[] ForList = [new(InputKinds.Events)];

    public IEnumerable<string> Names => Kinds.Select(kind => kind.Name);

    public static IEnumerable<RequiredInput> MissingFrom(
        IEnumerable<IInputKind> present,
        bool usesTracks,
        bool usesList
    )
    {
        RequiredInput[] all =
        [
            .. usesTracks ? ForTracks : [],
            .. usesList ? ForList : [],
            .. usesTracks || usesList ? [] : ForMeasurements,
        ];
        return all.Where(required => !required.Kinds.Intersect(present).Any());
    }
}
