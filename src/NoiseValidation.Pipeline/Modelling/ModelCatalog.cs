using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>A model with its aircraft data, ready to calculate.</summary>
/// <param name="Corrections">Null unless it is a corrected model.</param>
/// <param name="Fields">Only the hybrid needs anything of them.</param>
internal sealed record Model(ModelId Id, INoiseMethod Method, AppliedCorrections? Corrections, FieldTableCache Fields)
{
    /// <summary>Where its tables are calibrated ones. The files that say so are among its sources.</summary>
    public IReadOnlyList<CalibrationScope> FittedOn { get; init; } = [];

    public string Fingerprint => field ??= Digest.Of(Method.Fingerprint, Corrections?.Source.Sha256);

    public IEnumerable<SourceFile> Sources =>
        Corrections is null ? Method.Sources : [.. Method.Sources, Corrections.Source];
}

/// <summary>A pipeline's aircraft data, and the models made from it.</summary>
internal sealed class ModelCatalog
{
    private readonly FieldTableCache fields;

    /// <exception cref="InputException">A model's tables are missing or cannot be used.</exception>
    public ModelCatalog(PipelineSettings settings, FieldTableCache fields)
    {
        this.fields = fields;
        Settings = settings;
        Nrm = settings.NrmTables.Load();
        Anp = settings.Anp?.Load();
        NrmFlights = new(Nrm, settings.Nrm, Anp);

        // The models of one method share it, and with it what it has already worked out.
        var methods = settings.Models.Select(model => model.Method).Distinct().ToDictionary(method => method, Make);
        Models =
        [
            .. settings.Models.Select(id => new Model(
                id,
                methods[id.Method],
                id.IsCorrected ? CorrectionsOf(id) : null,
                fields
            )
            {
                FittedOn = id.Method == Method.Nrm || Anp is null ? Nrm.FittedOn : Anp.FittedOn,
            }),
        ];
        Calibrated = settings
            .Maps.Where(map => map.Calibration is not null)
            .ToDictionary(map => map, map => new ModelCatalog(map.AppliedTo(settings), fields).Models[0]);
    }

    public PipelineSettings Settings { get; }

    public NrmTables Nrm { get; }

    public AnpDatabase? Anp { get; }

    public NrmFlights NrmFlights { get; }

    /// <summary>The files of aircraft data that its models read.</summary>
    public IEnumerable<SourceFile> Sources =>
        Models.Concat(Calibrated.Values).SelectMany(model => model.Sources).Distinct();

    /// <summary>What of the aircraft data is not used, and why.</summary>
    public IReadOnlyList<string> Warnings => Anp?.Warnings ?? [];

    public OwnTypes OwnTypes => field ??= OwnTypes.Of(Nrm, Anp);

    public IReadOnlyList<Model> Models { get; }

    /// <summary>Those that are only mapped, with a calibration's tables.</summary>
    public IReadOnlyDictionary<MapId, Model> Calibrated { get; }

    /// <summary>Of all the profiles that a departure can be held against.</summary>
    public string ProfilesFingerprint =>
        field ??= Digest.Of(
            Digest.Of(NrmFlights.Sources.Select(source => source.Sha256)),
            Digest.Of(Nrm.Codes.Select(code => code.ToString()))
        );

    /// <summary>With the tables of the sound field kept under the output folder.</summary>
    public static ModelCatalog For(PipelineSettings settings, string folder, IRunProgress progress) =>
        new(settings, new(Path.Combine(folder, "cache"), progress));

    /// <summary>Null for a method that is not a physical one.</summary>
    public static IPropagation? PropagationOf(Method method, FieldTableCache fields) =>
        method switch
        {
            Method.Hybrid => new HybridPropagation(fields),
            Method.Ray => new RayPropagation(),
            Method.ClosedForm => new ClosedFormPropagation(),
            _ => null,
        };

    private INoiseMethod Make(Method method) =>
        method switch
        {
            Method.Nrm => new NrmMethod(NrmFlights),
            Method.Doc29 => new Doc29Method(
                Anp ?? throw new InputException($"Doc 29 needs aircraft data. {AnpFiles.WhereToGet}")
            ),
            _ when PropagationOf(method, fields) is { } physical => new PropagatedMethod(
                physical,
                Anp,
                NrmFlights,
                Settings.Propagation
            ),
            _ => throw new ArgumentException($"{method.Word()} is not in the catalog.", nameof(method)),
        };

    private AppliedCorrections CorrectionsOf(ModelId corrected)
    {
        var file = Settings.Corrections
            ?? throw new InputException(
                $"{corrected} needs its offsets. Save the output of 'noiseval export PIPELINE corrections', "
                    + "and name it under [models]: corrections = \"corrections.csv\"."
            );
        return new(file, corrected with { IsCorrected = false });
    }
}
