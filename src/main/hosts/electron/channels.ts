export const CALL_CHANNEL = 'valvepoint:call'
export const EVENT_CHANNEL = 'valvepoint:event'
