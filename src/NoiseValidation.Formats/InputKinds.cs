using NoiseValidation.Formats.Airports;
using NoiseValidation.Formats.Asterix;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Monitors;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Recorders;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Formats.Traffic;
using NoiseValidation.Formats.Weather;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Formats;

/// <summary>
/// Every kind of input and its formats, in the order in which they are tried. A new format is one more entry here,
/// before the plain layout.
/// </summary>
internal static class InputKinds
{
    public static InputKind<Runway> Runways { get; } = new("runways", new OurAirportsRunways(), new PlainRunways());

    public static InputKind<Station> Stations { get; } = new("stations", new PlainStations());

    public static InputKind<FlightDetails> Flights { get; } = new("flights", new OpenSkyAircraft(), new PlainFlights());

    public static InputKind<TrackFix> Tracks { get; } =
        new(
            "tracks",
            new AsterixTracks(),
            new ReadsbTrace(),
            new Flightradar24Playback(),
            new SbsLog(),
            StateVectors.OpenSkyStates,
            StateVectors.OpenSkyHistory,
            StateVectors.Traffic,
            new Flightradar24Tracks(),
            new Flightradar24Feed(),
            new LvnlTracks(),
            new PlainTracks()
        );

    public static InputKind<LevelBatch> Levels { get; } =
        new("levels", new NtiLevels(), new LarsonDavisLevels(), new SvantekLevels(), new PlainLevels())
        {
            Unbatched = batch => batch.Samples.Cast<object?>(),
        };

    public static InputKind<NoiseEvent> Events { get; } = new("events", new SensornetEvents(), new PlainEvents());

    public static InputKind<AudioClip> Audio { get; } = new("audio", new AudioIndex());

    public static InputKind<RecorderSample> Recorder { get; } = new("recorder", new PlainRecorder());

    public static InputKind<SoundingLevel> Layers { get; } = new("layers", new WyomingSounding(), new PlainLayers());

    public static InputKind<WeatherPeriod> Weather { get; } =
        new("weather", new OpenMeteoWeather(), new KnmiWeather(), new MetarWeather(), new PlainWeather())
        {
            Layouts = new(() => KnownLayout.Read("weather-layouts.csv")),
            ComesInParts = true,
        };

    public static InputKind<TrafficRow> Traffic { get; } =
        new("traffic", new PlainTraffic()) { Layouts = MapLayouts() };

    public static InputKind<NamedRoute> Routes { get; } = new("routes", new GeoJsonRoutes(), new PlainRoutes());

    public static InputKind<NamedPlace> Places { get; } = new("places", new PlainPlaces()) { Layouts = MapLayouts() };

    /// <summary>The kinds that only maps use. They are read each time, and are not stored.</summary>
    public static IReadOnlyList<IInputKind> OfMaps { get; } = [Traffic, Routes, Places];

    /// <summary>The kinds that are stored, in the order in which a pipeline file usually lists them.</summary>
    public static IReadOnlyList<IInputKind> All { get; } =
    [Runways, Stations, Flights, Tracks, Levels, Events, Weather, Layers, Audio, Recorder];

    private static Lazy<List<KnownLayout>> MapLayouts() => new(() => KnownLayout.Read("map-layouts.csv"));
}
