using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Flying;

/// <summary>A flyover with its path and its thrust settled. It does not tell where either came from.</summary>
/// <param name="Description">The names and stand-ins that a prediction on this path carries.</param>
internal sealed record FinishedFlight<TAircraft>(FlightPath Path, TAircraft Aircraft, Prediction Description);

/// <summary>A way to calculate what a microphone hears of one kind of aircraft.</summary>
internal interface INoiseMethod<TAircraft>
{
    PathDetail Detail { get; }

    Prediction Hear(FinishedFlight<TAircraft> flight, Flyover flyover);
}
