using System.Runtime.CompilerServices;
using BtbScheduler.Worker;
using BtbScheduler.Worker.Settings;

// These types live in BtbScheduler.Application. A program built against an earlier release looks for them here.
[assembly: TypeForwardedTo(typeof(Rejects))]
[assembly: TypeForwardedTo(typeof(Setting))]
[assembly: TypeForwardedTo(typeof(SettingKind))]
[assembly: TypeForwardedTo(typeof(WebOptions))]
[assembly: TypeForwardedTo(typeof(WorkerOptions))]
[assembly: TypeForwardedTo(typeof(WorkerSettings))]
